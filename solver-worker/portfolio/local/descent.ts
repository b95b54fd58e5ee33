import { largestAbsolute } from '../bound/vectors.ts';
import type { Program } from '../program.ts';
import { minimizeMerit } from './active-set.ts';
import { fitInto, type Box } from './box.ts';
import type { Landscape } from './landscape.ts';
import { Merit, type Penalty } from './merit.ts';

/** A KKT point of a program on a box or, where the limits could not be met, a point that breaks them least. */
export interface LocalSolution {
  weights: Float64Array;
  /** The objective, shortfalls included. */
  value: number;
  /** The most by which a limit is broken, in its unit. */
  violation: number;
  isFeasible: boolean;
  /** For each of the program's shortfalls, the objective's slope in it. */
  shortfallSlopes: number[];
  /** For each of the program's limits. */
  multipliers: number[];
  slacks: number[];
  /** The multiplier of Σw = 1. */
  budgetPrice: number;
  /** The Lagrangian's derivative in each weight, less the budget's multiplier: at a kink, the one nearest to 0. */
  reducedGradient: Float64Array;
  /** For a weight at a kink, the slope of |·| in [−1, 1] that gives `reducedGradient`. */
  kinkSigns: Float64Array;
}

/** In each limit's unit: what a descent aims for, and what counts as meeting the limit. */
const RESIDUAL_GOAL = 2e-13;
export const MAX_VIOLATION = 1e-11;
/** Of the transfer that gains most, relative to the size of the gradient. */
const STATIONARITY = 1e-13;
/** Penalties, in scale per unit². Their rounding, ε·stiffness, limits the accuracy of the multipliers. */
const FIRST_STIFFNESS = 1e2;
const LAST_STIFFNESS = 1e10;
const STIFFNESS_GROWTH = 10;
/** Stiffen unless a round cuts the residual to this share. */
const GOOD_PROGRESS = 0.05;
/** Limits that push back this hard, in scale per unit, and are hardly less broken for it, cannot be met nearby. */
const HOPELESS_FORCE = 1e3;
const HOPELESS_PROGRESS = 0.9;
const MAX_ROUNDS = 40;

/**
 * An active-set Newton method on the box, inside the method of multipliers for the other limits. With no such
 * limit it is one round, to machine precision.
 */
export function descend(landscape: Landscape, program: Program, box: Box, start: ArrayLike<number>): LocalSolution {
  const { objective, shortfalls, limits, scale } = program;
  const fixed: Penalty[] = shortfalls.map((measure) => ({
    measure,
    multiplier: 0,
    stiffness: 0.5 / measure.unit ** 2,
  }));
  const adjusted: Penalty[] = limits.map((measure) => ({ measure, multiplier: 0, stiffness: 0 }));
  const merit = new Merit(landscape, objective, [...fixed, ...adjusted], fitInto(box, start));
  const first = 1 + shortfalls.length;

  let stiffness = limits.length > 0 ? FIRST_STIFFNESS : 0;
  let gradientSize = scale;
  let lastResidual = Infinity;
  for (let round = 1; ; round++) {
    adjusted.forEach((penalty, index) => (penalty.stiffness = (stiffness * scale) / limits[index].unit ** 2));
    const price = minimizeMerit(merit, box, STATIONARITY * gradientSize + stiffness * Number.EPSILON * scale);

    let [residual, violation] = [0, 0];
    adjusted.forEach((penalty, index) => {
      const { unit } = limits[index];
      const value = merit.values[first + index];
      residual = Math.max(residual, Math.abs(Math.max(value, -penalty.multiplier / penalty.stiffness)) / unit);
      violation = Math.max(violation, value / unit);
      penalty.multiplier = merit.slopes[first + index];
    });
    const isSlow = residual > GOOD_PROGRESS * lastResidual;
    const isStalled = residual > HOPELESS_PROGRESS * lastResidual;
    const isSettled = residual <= RESIDUAL_GOAL || (isSlow && residual <= MAX_VIOLATION / 2);
    const isHopeless = isStalled && (stiffness * violation >= HOPELESS_FORCE || stiffness === LAST_STIFFNESS);
    if (isSettled || isHopeless || round === MAX_ROUNDS) return summarize(merit, program, price, violation);
    if (isSlow) stiffness = Math.min(LAST_STIFFNESS, stiffness * STIFFNESS_GROWTH);
    gradientSize = Math.max(scale, largestAbsolute(merit.rising));
    lastResidual = residual;
  }
}

/** Any point that meets the limits beats any that does not. `margin` is the least fall in value that counts. */
export function isBetter(candidate: LocalSolution, rival: LocalSolution, margin: number): boolean {
  if (candidate.isFeasible && rival.isFeasible) return candidate.value < rival.value - margin;
  return candidate.isFeasible || (!rival.isFeasible && candidate.violation < rival.violation / 2);
}

function summarize(merit: Merit, { shortfalls }: Program, price: number, violation: number): LocalSolution {
  const { weights, values, slopes, rising, falling } = merit;
  const first = 1 + shortfalls.length;
  const reducedGradient = rising.map((up, asset) => Math.min(up - price, Math.max(falling[asset] - price, 0)));
  return {
    weights,
    value: shortfalls.reduce((total, _, index) => total + (slopes[1 + index] * values[1 + index]) / 2, values[0]),
    violation,
    isFeasible: violation <= MAX_VIOLATION,
    shortfallSlopes: slopes.slice(1, first),
    multipliers: slopes.slice(first),
    slacks: values.slice(first).map((value) => -value),
    budgetPrice: price,
    reducedGradient,
    kinkSigns: rising.map((up, asset) => {
      const down = falling[asset];
      return up > down ? Math.min(1, Math.max(-1, (2 * price - up - down) / (up - down))) : 0;
    }),
  };
}
