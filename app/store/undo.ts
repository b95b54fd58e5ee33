import type { Project } from './types.ts';

export interface Timeline {
  past: Project[];
  /** The next to redo is last. */
  future: Project[];
  /** The latest change, if it was part of a gesture such as dragging a slider. */
  last: { gesture: string; time: number } | null;
}

type Restored = Project & { timeline: Timeline };

const GESTURE_PAUSE_MS = 800;
const MAX_STEPS = 100;
/** A step that holds old data holds its memory too. */
const MAX_DATASETS = 3;

/** The timeline after a change away from `before`. */
export function recordChange(timeline: Timeline, before: Project, gesture: string | undefined, time: number): Timeline {
  const { past, last } = timeline;
  const continues = last !== null && last.gesture === gesture && time - last.time < GESTURE_PAUSE_MS;
  return {
    past: continues ? past : trim([...past, before]),
    future: [],
    last: gesture === undefined ? null : { gesture, time },
  };
}

export function stepBack(timeline: Timeline, present: Project): Restored {
  const { past, future } = timeline;
  if (past.length === 0) return { ...present, timeline };
  return { ...past.at(-1)!, timeline: { past: past.slice(0, -1), future: [...future, present], last: null } };
}

export function stepForward(timeline: Timeline, present: Project): Restored {
  const { past, future } = timeline;
  if (future.length === 0) return { ...present, timeline };
  return { ...future.at(-1)!, timeline: { past: [...past, present], future: future.slice(0, -1), last: null } };
}

function trim(past: Project[]): Project[] {
  const datasets = new Set<Project['dataset']>();
  const tooOld = past.findLastIndex(({ dataset }) => datasets.add(dataset).size > MAX_DATASETS);
  return past.slice(tooOld + 1).slice(-MAX_STEPS);
}
