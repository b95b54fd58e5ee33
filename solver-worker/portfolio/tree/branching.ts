import type { Branch, Term } from '../../verify/certificate.ts';
import { dot } from '../bound/vectors.ts';
import type { Incumbent } from '../incumbent.ts';
import { weightRange } from '../local/box.ts';
import type { Measure } from '../program.ts';
import type { Impasse } from './prover.ts';
import { cardinalityBranch, type Region } from './region.ts';

/** A range of weights narrower than this is not split: rounding, not width, is what holds its bound down. */
const LEAST_WIDTH = 1e-7;
const PINPOINT_WIDTH = 1e-3;
/** As shares of a range: a split leaves the anchor this much of its height as a floor, or, if it is low, this room above. */
const FLOOR_SHARE = 0.7;
const HEADROOM = 0.1;

/** How to divide a region whose proof fell short, or null if no division can help. */
export function chooseBranch(incumbent: Incumbent, region: Region, impasse: Impasse): Branch | null {
  const { local, anchor, splitAsset } = impasse;
  const counting = cardinalityBranch(region, local.weights, incumbent.mandate.cardinality);
  if (counting || isPinpoint(impasse)) return counting;
  return (
    (splitAsset === null ? null : beside(region, splitAsset, anchor.weights[splitAsset])) ??
    atKink(incumbent, region, impasse) ??
    between(incumbent, local.weights, anchor.weights) ??
    halve(region, widest(incumbent, region))
  );
}

/** Limits that only one portfolio meets have no finite multipliers. What the bound then lacks, no split makes up. */
function isPinpoint({ local, relaxation, anchor, splitAsset }: Impasse): boolean {
  const isBarelyFeasible = !local.isFeasible && relaxation.lagrangian.objective !== null;
  const isNear = anchor.weights.every((weight, asset) => Math.abs(weight - local.weights[asset]) < PINPOINT_WIDTH);
  return isBarelyFeasible && isNear && splitAsset === null;
}

function halve(region: Region, asset: number): Branch | null {
  const [least, most] = weightRange(region, asset);
  return most - least < LEAST_WIDTH ? null : { kind: 'split', asset, at: (least + most) / 2 };
}

/**
 * Only the part with the anchor needs a tight proof, so it is made the small one. A floor does that best: it shrinks the
 * whole simplex, while a cap above the anchor hardly moves the bound until it comes close.
 */
function beside(region: Region, asset: number, weight: number): Branch | null {
  const [least, most] = weightRange(region, asset);
  const width = most - least;
  if (width < LEAST_WIDTH) return null;
  const height = (weight - least) / width;
  const share = height > HEADROOM ? FLOOR_SHARE * Math.min(1, height) : Math.max(0, height) + HEADROOM;
  return { kind: 'split', asset, at: least + share * width };
}

/** On each side of a kink |w − centre| is linear, so its minorant is exact. */
function atKink({ program }: Incumbent, region: Region, { local, relaxation, anchor }: Impasse): Branch | null {
  const { objective, shortfalls, limits, rows } = relaxation.lagrangian;
  const parts: [Measure, Term | null, number][] = [
    [program.objective, objective, 1],
    ...shortfalls.map((term, index): (typeof parts)[0] => [program.shortfalls[index], term, term.multiplier]),
    ...limits.map((term): (typeof parts)[0] => [program.limits[term.limit], term, term.multiplier]),
    ...rows.map((term): (typeof parts)[0] => [program.limits[term.limit], term, local.multipliers[term.limit]]),
  ];
  let branch: Branch | null = null;
  let [largest, total] = [0, 0];
  for (const [{ kink }, term, multiplier] of parts) {
    kink?.centre.forEach((centre, asset) => {
      if (!term?.signs || centre <= region.lower[asset] || centre >= region.upper[asset]) return;
      const offset = anchor.weights[asset] - centre;
      const loss = multiplier * kink.rates[asset] * (Math.abs(offset) - term.signs[asset] * offset);
      total += loss;
      if (loss > largest) [largest, branch] = [loss, { kind: 'split', asset, at: centre }];
    });
  }
  return total > 0 ? branch : null;
}

/** Parts the local solution from the relaxation's lowest point, at the asset that sets them furthest apart. */
function between(incumbent: Incumbent, local: Float64Array, lowest: Float64Array): Branch | null {
  const asset = mostMoving(incumbent, (index) => Math.abs(local[index] - lowest[index]));
  if (Math.abs(local[asset] - lowest[asset]) < LEAST_WIDTH) return null;
  return { kind: 'split', asset, at: (local[asset] + lowest[asset]) / 2 };
}

function widest(incumbent: Incumbent, region: Region): number {
  return mostMoving(incumbent, (asset) => {
    const [least, most] = weightRange(region, asset);
    return most - least;
  });
}

/** The asset whose change in weight moves the outcomes most. */
function mostMoving({ landscape }: Incumbent, change: (asset: number) => number): number {
  const moves = landscape.rows.map((series, asset) => change(asset) * Math.sqrt(dot(series, series)));
  return moves.indexOf(Math.max(...moves));
}
