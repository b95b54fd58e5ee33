import { expect, it } from 'vitest';
import type { Project } from './types.ts';
import { recordChange, stepBack, stepForward, type Timeline } from './undo.ts';

const EMPTY: Timeline = { past: [], future: [], last: null };
const data = {};
const project = (settings: number, dataset = data) => ({ dataset, settings, pins: [] }) as unknown as Project;

it('counts a drag as one step, until it pauses or another begins', () => {
  const changes = [
    ['a', 0],
    ['a', 500],
    ['a', 1000],
    ['a', 3000],
    ['b', 3010],
    [undefined, 3020],
    [undefined, 3030],
  ] as const;
  const { past } = changes.reduce(
    (timeline, [gesture, time], step) => recordChange(timeline, project(step), gesture, time),
    EMPTY,
  );
  expect(past.map(({ settings }) => settings)).toEqual([0, 3, 4, 5, 6]);
});

it('redoes what it undid, until a new change', () => {
  const undone = stepBack(recordChange(EMPTY, project(1), undefined, 0), project(2));
  expect(undone.settings).toBe(1);
  expect(stepBack(undone.timeline, project(1)).settings).toBe(1);
  expect(stepForward(undone.timeline, project(1)).settings).toBe(2);
  expect(recordChange(undone.timeline, project(1), undefined, 1).future).toEqual([]);
});

it('holds on to a bounded number of steps and of data sets', () => {
  const after = (make: (step: number) => Project) =>
    Array.from({ length: 300 }, (_, step) => make(step)).reduce(
      (timeline, next) => recordChange(timeline, next, undefined, 0),
      EMPTY,
    );
  expect(after(project).past).toHaveLength(100);
  expect(after((step) => project(step, {})).past.map(({ settings }) => settings)).toEqual([297, 298, 299]);
});
