import type { FlatProblem } from './flat-problem.ts';
import type { Workspace } from './workspace.ts';

/** An iterate or a direction, with X and S as flat arrays. */
export interface Variables {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly s: Float64Array;
}

export function createVariables({ arena }: Workspace, { b, c }: FlatProblem): Variables {
  return { x: arena.floats(c.length), y: arena.floats(b.length), s: arena.floats(c.length) };
}

export function copyVariables(source: Variables, target: Variables): void {
  target.x.set(source.x);
  target.y.set(source.y);
  target.s.set(source.s);
}
