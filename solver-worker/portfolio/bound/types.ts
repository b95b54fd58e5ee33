import type { Polytope, Quartic } from '../quartic.ts';

/** Prove that a quartic stays above `target` on a polytope. */
export interface BoundTask {
  quartic: Quartic;
  polytope: Polytope;
  /** A KKT point of the quartic on the polytope. Any point gives a valid bound; only the minimizer a tight one. */
  anchor: Float64Array;
  /** The anchor's KKT multiplier, ≥ 0, for each of the polytope's rows. Those of the box are derived. */
  rowMultipliers: Float64Array;
  /** The search ends once its bound reaches this: the best value known, less the tolerance. */
  target: number;
}

export interface BoundStep {
  /** What produced this step. */
  stage: 'tangent' | 'quadratic' | 'subproblem' | 'master';
  /** The best lower bound so far. It holds on the whole polytope, rounding included, and never falls. */
  bound: number;
  /** What the checker needs to recompute `bound`. */
  proof: () => RegionProof;
  /** How many assets are in y. */
  contenders: number;
  /** Points where the bound is weakest, not always feasible: starts for a descent. */
  suggestions: Float64Array[];
  /** Set when more steps are unlikely to close the gap: split the range of this asset's weight. */
  splitAsset: number | null;
}

/** Plain JSON. */
export type RegionProof = Record<string, unknown>;
