import { useEffect } from 'react';
import { useTask, type Task } from './use-task.ts';

/** Runs `work` now, and again whenever it is another function: make it with `useCallback`. */
export function useJobResult<Result>(work: (signal: AbortSignal) => Promise<Result>): Task<Result, never> {
  const task = useTask<Result>();
  const { start } = task;
  useEffect(() => start(work), [start, work]);
  return task;
}
