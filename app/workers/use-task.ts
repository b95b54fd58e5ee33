import { useCallback, useEffect, useRef, useState } from 'react';
import { describeError } from './describe-error.ts';

interface TaskState<Result, Progress> {
  running: boolean;
  /** The latest report. It stays after a cancel, so partial results can stay on screen. */
  progress: Progress | null;
  /** The last finished run's. It stays while another runs, and after one fails. */
  result: Result | null;
  error: string | null;
}

export interface Task<Result, Progress> extends TaskState<Result, Progress> {
  /** Cancels any run in hand, and starts this one. The same function on every render. */
  start(work: (signal: AbortSignal, report: (progress: Progress) => void) => Promise<Result>): void;
  cancel(): void;
}

/** The state of a view's background work. Leaving the view cancels it. */
export function useTask<Result, Progress = never>(): Task<Result, Progress> {
  const [state, setState] = useState<TaskState<Result, Progress>>({
    running: false,
    progress: null,
    result: null,
    error: null,
  });
  const controller = useRef<AbortController>(null);
  useEffect(() => () => controller.current?.abort(), []);

  const start = useCallback<Task<Result, Progress>['start']>((work) => {
    controller.current?.abort();
    const run = (controller.current = new AbortController());
    const update = (change: Partial<TaskState<Result, Progress>>): void => {
      if (!run.signal.aborted) setState((previous) => ({ ...previous, ...change }));
    };
    update({ running: true, progress: null, error: null });
    work(run.signal, (progress) => update({ progress }))
      .then(
        (result) => update({ running: false, result }),
        (error: unknown) => update({ running: false, error: describeError(error) }),
      )
      .finally(() => run.abort()); // When one of several parallel jobs fails, the others stop too.
  }, []);

  const cancel = useCallback(() => {
    controller.current?.abort();
    setState((previous) => ({ ...previous, running: false }));
  }, []);

  return { ...state, start, cancel };
}
