import { type Box, copyBox } from '../presolve/box.ts';
import type { Cut } from './cut.ts';

/**
 * How a region's cuts are made, cheapest first:
 * - `point`: the paper's, from the subproblems at ŷ.
 * - `separate`: for each subproblem alone, with multipliers that vary with y.
 * - `together`: the same, for all the subproblems in one SDP.
 */
export type Stage = 'point' | 'separate' | 'together';

/** A box that may still hold a better point, with the cuts that are valid on it. */
export interface Region {
  box: Box;
  cuts: readonly Cut[];
  bound: number;
  /** The next ŷ, within a point for all the variables. */
  next: Float64Array;
  stage: Stage;
  /** Which of the multipliers' shapes to use, and the highest one that was worth its cost. */
  level: number;
  usefulLevel: number;
  /** Splits to come before a higher level is tried again. */
  splitsBeforeRaise: number;
  /** Splits to come before the ranges are probed again. */
  splitsBeforeProbe: number;
  /** Iterations in a row that made little progress. */
  stalls: number;
}

export function firstRegion(box: Box, start: Float64Array): Region {
  const progress = {
    stage: 'point',
    level: 0,
    usefulLevel: 0,
    splitsBeforeRaise: 0,
    splitsBeforeProbe: 0,
    stalls: 0,
  } as const;
  return { box: copyBox(box), cuts: [], bound: -Infinity, next: start, ...progress };
}

export function partOfRegion(region: Region, box: Box): Region {
  return {
    ...region,
    box,
    stalls: 0,
    splitsBeforeRaise: region.splitsBeforeRaise - 1,
    splitsBeforeProbe: region.splitsBeforeProbe - 1,
  };
}
