import { useReducer } from 'react';
import type { ReturnHistory } from '../../data/history.ts';

/** Choices such as a window's length suit one history, so they last as long as it does, across visits to a view. */
const chosen = new WeakMap<ReturnHistory, Map<string, object>>();

/** The defaults with the user's changes on top, and a function that makes a change. */
export function useOptions<Options extends object>(
  name: string,
  history: ReturnHistory,
  defaults: Options,
): [Options, (change: Partial<Options>) => void] {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const changes = (): object | undefined => chosen.get(history)?.get(name);
  const change = (patch: Partial<Options>): void => {
    chosen.set(history, (chosen.get(history) ?? new Map()).set(name, { ...changes(), ...patch }));
    redraw();
  };
  return [{ ...defaults, ...changes() }, change];
}
