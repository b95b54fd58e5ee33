import { sum } from '../bound/vectors.ts';
import type { Polytope } from '../quartic.ts';

/** The weights between two bounds that sum to 1. */
export type Box = Pick<Polytope, 'lower' | 'upper'>;

/** A weight this near to a bound is at it. */
export const WEIGHT_NOISE = 1e-14;

/**
 * A point of the box near `start` that holds few other assets: the budget is first balanced among the weights above
 * their floor, and `kept` moves last.
 */
export function fitInto({ lower, upper }: Box, start: ArrayLike<number>, kept: number = -1): Float64Array {
  const weights = lower.map((floor, asset) => Math.min(upper[asset], Math.max(floor, start[asset] || 0)));
  const passes = [
    (asset: number): boolean => asset !== kept && weights[asset] > lower[asset] && weights[asset] !== 0,
    (asset: number): boolean => asset !== kept,
    (): boolean => true,
  ];
  for (const mayMove of passes) {
    const missing = 1 - sum(weights);
    if (Math.abs(missing) <= WEIGHT_NOISE) break;
    const ends = missing > 0 ? upper : lower;
    const room = weights.map((weight, asset) => (mayMove(asset) ? ends[asset] - weight : 0));
    const share = Math.abs(missing / sum(room));
    for (let asset = 0; asset < weights.length; asset++) {
      if (room[asset] !== 0) weights[asset] = share >= 1 ? ends[asset] : weights[asset] + share * room[asset];
    }
  }
  return weights;
}

/** The vertex of the box with the greatest Σ appeal·w. */
export function bestVertex({ lower, upper }: Box, appeal: ArrayLike<number>): Float64Array {
  const weights = lower.slice();
  let missing = 1 - sum(lower);
  for (const asset of Array.from(lower.keys()).sort((first, second) => appeal[second] - appeal[first])) {
    if (missing <= WEIGHT_NOISE) break;
    const room = upper[asset] - lower[asset];
    weights[asset] = room <= missing + WEIGHT_NOISE ? upper[asset] : lower[asset] + missing;
    missing -= room;
  }
  return weights;
}

/** The range of one weight, as the budget narrows it. */
export function weightRange({ lower, upper }: Box, asset: number): [number, number] {
  return [
    Math.max(lower[asset], upper[asset] - (sum(upper) - 1)),
    Math.min(upper[asset], lower[asset] + (1 - sum(lower))),
  ];
}
