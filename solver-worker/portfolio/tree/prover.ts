import type { DistanceLimit } from '../../../data/limits/mandate.ts';
import type { Leaf } from '../../verify/certificate.ts';
import { boundRegion } from '../bound/bound-region.ts';
import type { BoundStep } from '../bound/types.ts';
import { SAME_VALUE, type Incumbent } from '../incumbent.ts';
import { descend, isBetter, MAX_VIOLATION, type LocalSolution } from '../local/descent.ts';
import { isConvex, promisingStarts, type Effort } from '../local/starts.ts';
import { cardinalityBranch, type Region } from './region.ts';
import type { Relaxation } from './relaxation.ts';

/** One step of a region's proof. `leaf` must be called before the next step is taken, if at all. */
export interface ProofStep extends Pick<BoundStep, 'stage' | 'contenders'> {
  /** No feasible portfolio of the region has a lower value. */
  bound: number;
  leaf: () => Leaf;
}

/** Why a region's proof ended short of its target. */
export interface Impasse {
  local: LocalSolution;
  relaxation: Relaxation;
  /** The relaxation's lowest known point. */
  lowest: Float64Array;
  /** Set where the relaxation is good enough, but its bound stalled. */
  splitAsset: number | null;
}

/** What a region's proof reads from the tree, and reports to it. */
export interface ProofContext {
  incumbent: Incumbent;
  scenarios: readonly Float64Array[];
  /** The bound that closes a region. It falls when the incumbent improves. */
  target(): number;
  record(step: ProofStep): void;
  /** The last step's `leaf` is about to expire. */
  settle(): void;
}

const ROOT_EFFORT: Effort = { scenarios: 12, swaps: 1000, descents: 16 };
const REGION_EFFORT: Effort = { scenarios: 2, swaps: 0, descents: 2 };
/** Where a region cannot close, its bound is worth having to within this share of what it lacks. */
const ROUGH_SHARE = 0.1;
/** The steps spent on such a bound at the root. They halve with each level. */
const ROUGH_STEPS = 32;
/** An empty region's sum of limits is proven above this share of its least known value. */
const EMPTINESS_SHARE = 1e-3;
const MAX_ANCHORS = 20;

/** Bounds one region, re-anchoring whenever a lower point turns up. Returns null once the region is closed. */
export function* proveRegion(
  context: ProofContext,
  region: Region,
  depth: number,
  first: LocalSolution,
): Generator<void, Impasse | null> {
  const { incumbent } = context;
  const { landscape, program } = incumbent;
  let local = first;
  let { relaxation, anchor } = relax(incumbent, region, local);
  for (let anchors = 1; ; anchors++) {
    incumbent.offer(local, region);
    const outcome = yield* boundFrom(context, region, depth, relaxation, anchor);
    if (outcome === null) return null;
    if (outcome.lower === null || anchors === MAX_ANCHORS) {
      return { local, relaxation, lowest: (outcome.lower ?? anchor).weights, splitAsset: outcome.splitAsset };
    }
    anchor = outcome.lower;
    const rival = descend(landscape, program, region, anchor.weights);
    if (isBetter(rival, local, SAME_VALUE * program.scale)) {
      local = rival;
      ({ relaxation, anchor } = relax(incumbent, region, local));
    } else if (!relaxation.ball && relaxation.lagrangian.objective) {
      const excesses = incumbent.mandate.distances.map((limit) => excessDistance(limit, anchor.weights));
      const rounder = withBall(incumbent, relaxation, excesses);
      if (rounder) [relaxation, anchor] = [rounder, descend(landscape, rounder.program, region, local.weights)];
    }
  }
}

/** The relaxation that a local solution suggests, and a KKT point of it. */
function relax(
  incumbent: Incumbent,
  region: Region,
  local: LocalSolution,
): { relaxation: Relaxation; anchor: LocalSolution } {
  const { landscape, program, relaxer, mandate } = incumbent;
  let relaxation: Relaxation | null = null;
  if (!local.isFeasible) {
    const { objective, limits } = program;
    const nothing = {
      ...objective,
      constant: 0,
      linear: objective.linear.map(() => 0),
      curve: null,
      kink: null,
      diagonal: null,
    };
    const violations = { objective: nothing, shortfalls: limits, limits: [], scale: local.violation };
    const least = descend(landscape, violations, region, local.weights);
    const violation = 2 * Math.sqrt(least.value);
    if (violation > MAX_VIOLATION) {
      const multipliers = least.shortfallSlopes.map((slope) => slope / violation);
      relaxation = relaxer.against(region, multipliers, least);
    }
  }
  if (!relaxation) {
    relaxation = relaxer.below(region, local);
    const prices = mandate.distances.map((_, distance) => local.multipliers[mandate.linear.length + distance]);
    if (!isConvex(relaxation.program.objective)) relaxation = withBall(incumbent, relaxation, prices) ?? relaxation;
  }
  return { relaxation, anchor: descend(landscape, relaxation.program, region, local.weights) };
}

/** With the ball of the distance limit that is most pressing, if any is. */
function withBall({ relaxer }: Incumbent, relaxation: Relaxation, pressures: readonly number[]): Relaxation | null {
  const most = Math.max(...pressures);
  return most > MAX_VIOLATION ? relaxer.withBall(relaxation, pressures.indexOf(most)) : null;
}

function excessDistance({ centre, counted, radius }: DistanceLimit, weights: Float64Array): number {
  return weights.reduce((excess, weight, asset) => excess + counted[asset] * Math.abs(weight - centre[asset]), -radius);
}

/** Null if the region closes. Otherwise a lower point of the relaxation, or the asset at which the bound stalled. */
function* boundFrom(
  context: ProofContext,
  region: Region,
  depth: number,
  relaxation: Relaxation,
  anchor: LocalSolution,
): Generator<void, { lower: LocalSolution | null; splitAsset: number | null } | null> {
  const { incumbent, scenarios } = context;
  const { landscape, mandate } = incumbent;
  const { lagrangian, program, polytope, ball, allowance } = relaxation;
  const { constant, linear, curve } = program.objective;
  const isEmptiness = lagrangian.objective === null;
  const needed = allowance + (isEmptiness ? EMPTINESS_SHARE * Math.abs(anchor.value) : context.target());
  const canClose = anchor.value >= needed;
  const target = canClose ? needed : anchor.value - ROUGH_SHARE * Math.min(needed - anchor.value, program.scale);
  const roughSteps = isEmptiness ? 1 : Math.max(1, ROUGH_STEPS >> depth);
  const mustBranch = cardinalityBranch(region, anchor.weights, mandate.cardinality) !== null;
  const task = {
    quartic: { constant, linear, scenarios, ...curve },
    polytope,
    anchor: anchor.weights,
    rowMultipliers: Float64Array.from(polytope.rows, (_, row) => anchor.multipliers[row]),
    target,
  };
  const steps = boundRegion(ball ? ball.restate(task, anchor) : task);

  let hasProbed = isConvex(program.objective) || (mustBranch && !canClose);
  try {
    for (let count = 1; ; count++) {
      const step = steps.next().value;
      if (!step) throw new Error('The bound of a region ended short of its target.');
      const { stage, contenders, splitAsset } = step;
      const emptyBound = step.bound > allowance ? Infinity : -Infinity;
      const bound = isEmptiness ? emptyBound : step.bound - allowance;
      context.record({ stage, contenders, bound, leaf: () => ({ kind: 'bound', ...lagrangian, proof: step.proof() }) });
      if (bound >= context.target() && bound > -Infinity) return null;
      yield;

      const isLast = splitAsset !== null || step.bound >= target || (!canClose && count >= roughSteps);
      const starts =
        isLast || (count & (count - 1)) === 0 ? step.suggestions.map((point) => ball?.weightsAt(point) ?? point) : [];
      if (!hasProbed && (stage !== 'tangent' || isLast)) {
        const effort = depth === 0 ? ROOT_EFFORT : REGION_EFFORT;
        starts.push(...promisingStarts(landscape, program.objective, region, anchor.weights, effort));
        hasProbed = true;
      }
      let lower = anchor;
      for (const start of starts) {
        const found = descend(landscape, program, region, start);
        if (isBetter(found, lower, SAME_VALUE * program.scale)) lower = found;
        if (depth === 0) yield;
      }
      if (lower !== anchor) return { lower, splitAsset: null };
      if (isLast)
        return {
          lower: null,
          splitAsset: !canClose || splitAsset === null ? null : ball ? ball.assetOf(splitAsset) : splitAsset,
        };
    }
  } finally {
    context.settle();
    steps.return();
  }
}

/** One cheap bound that ignores all limits but the box, for a region with no feasible point known. */
export function boundWithoutLimits(context: ProofContext, region: Region, near: LocalSolution): void {
  const { landscape, relaxer } = context.incumbent;
  const relaxation = relaxer.below(region, { ...near, multipliers: [] });
  const boxed = { ...relaxation.program, limits: [] };
  const anchor = descend(landscape, boxed, region, near.weights);
  const steps = boundFrom(context, region, 0, relaxation, {
    ...anchor,
    multipliers: relaxation.polytope.rows.map(() => 0),
  });
  steps.next();
  steps.return(null);
}
