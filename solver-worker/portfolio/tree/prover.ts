import type { Leaf } from '../../verify/certificate.ts';
import { boundRegion } from '../bound/bound-region.ts';
import type { BoundStep } from '../bound/types.ts';
import { SAME_VALUE, type Incumbent } from '../incumbent.ts';
import { descend, isBetter, type LocalSolution } from '../local/descent.ts';
import { isConvex, promisingStarts, type Effort } from '../local/starts.ts';
import { attemptAt, attemptFrom, attemptWithoutLimits, taskOf, type Attempt } from './attempt.ts';
import { cardinalityBranch, type Region } from './region.ts';
import type { Relaxation } from './relaxation.ts';

export interface ProofStep extends Pick<BoundStep, 'stage' | 'contenders'> {
  /** No feasible portfolio of the region has a lower value. */
  bound: number;
  /** Valid until the next step, or until `settle`. */
  leaf: () => Leaf;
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

/** A proof that ended short of its target. */
export interface Impasse extends Attempt {
  /** Set where the relaxation is good enough, but its bound stalled. */
  splitAsset: number | null;
}

type Outcome =
  { kind: 'closed' } | { kind: 'undercut'; anchor: LocalSolution } | { kind: 'stalled'; splitAsset: number | null };

/** When, and how widely, to look for a lower point. Most proofs at the root end before that step. */
const ROOT_PROBE = { step: 6, effort: { scenarios: 12, swaps: 1000, descents: 16 } satisfies Effort };
const REGION_PROBE = { step: 2, effort: { scenarios: 2, swaps: 0, descents: 2 } satisfies Effort };
/** Where a region cannot close, its bound is worth having to within this share of what it lacks. */
const ROUGH_SHARE = 0.1;
/** The steps spent on such a bound at the root. They halve with each level. */
const ROUGH_STEPS = 32;
/** An empty region's sum of limits is proven above this share of its least known value. */
const EMPTINESS_SHARE = 1e-3;
const MAX_ANCHORS = 20;

/** Bounds one region, anchoring anew whenever a lower point turns up. Returns null if no division is called for. */
export function* proveRegion(
  context: ProofContext,
  region: Region,
  depth: number,
  local: LocalSolution,
): Generator<void, Impasse | null> {
  const { incumbent } = context;
  let attempt = attemptFrom(incumbent, region, local);
  for (let anchors = 0; anchors < MAX_ANCHORS; anchors++) {
    incumbent.offer(attempt.local, region);
    const outcome = yield* pursue(context, region, depth, attempt);
    if (outcome.kind === 'closed') return null;
    if (outcome.kind === 'stalled') return { ...attempt, splitAsset: outcome.splitAsset };
    const rival = incumbent.descend(region, outcome.anchor.weights);
    attempt = isBetter(rival, attempt.local, SAME_VALUE * incumbent.program.scale)
      ? attemptFrom(incumbent, region, rival)
      : attemptAt(incumbent, attempt, outcome.anchor);
  }
  return { ...attempt, splitAsset: null };
}

/** Records one cheap bound that needs no feasible point. */
export function boundWithoutLimits(context: ProofContext, region: Region, near: LocalSolution): void {
  const attempt = attemptWithoutLimits(context.incumbent, region, near);
  for (const step of boundRegion(taskOf(attempt, context.scenarios, -Infinity))) {
    context.record(proofStep(attempt.relaxation, step));
    context.settle();
  }
}

function* pursue(context: ProofContext, region: Region, depth: number, attempt: Attempt): Generator<void, Outcome> {
  const { incumbent, scenarios } = context;
  const { relaxation, anchor } = attempt;
  const { lagrangian, program, ball, allowance } = relaxation;
  const needed = allowance + (lagrangian.objective ? context.target() : EMPTINESS_SHARE * Math.abs(anchor.value));
  const canClose = anchor.value >= needed;
  const target = canClose ? needed : anchor.value - ROUGH_SHARE * Math.min(needed - anchor.value, program.scale);
  const maxSteps = canClose ? Infinity : lagrangian.objective ? ROUGH_STEPS / 2 ** depth : 1;
  const probe = depth === 0 ? ROOT_PROBE : REGION_PROBE;
  const canBranch = cardinalityBranch(region, attempt.local.weights, incumbent.mandate.cardinality) !== null;
  const isOneBasin = isConvex(program.objective);
  const shouldProbe = !isOneBasin && (canClose || !canBranch);

  const steps = boundRegion(taskOf(attempt, scenarios, target));
  try {
    for (let count = 1; ; count++) {
      const step = steps.next().value;
      if (!step) throw new Error('The bound of a region ended short of its target.');
      const proven = proofStep(relaxation, step);
      context.record(proven);
      if (proven.bound > -Infinity && proven.bound >= context.target()) return { kind: 'closed' };
      // The tangent plane of a convex quartic lacks only its rounding, which no further work wins back.
      if (isOneBasin && canClose && !canBranch) return { kind: 'closed' };
      yield;

      const { splitAsset, suggestions } = step;
      const isLast = isOneBasin || splitAsset !== null || step.bound >= target || count >= maxSteps;
      const isPowerOfTwo = (count & (count - 1)) === 0;
      const starts = isLast || isPowerOfTwo ? suggestions.map((point) => ball?.weightsAt(point) ?? point) : [];
      if (shouldProbe && (count === probe.step || (isLast && count < probe.step))) {
        starts.push(...promisingStarts(incumbent.landscape, program.objective, region, anchor.weights, probe.effort));
      }
      let lowest = anchor;
      for (const start of starts) {
        const found = descend(incumbent.landscape, program, region, start);
        if (isBetter(found, lowest, SAME_VALUE * program.scale)) lowest = found;
        if (depth === 0) yield;
      }
      if (lowest !== anchor) return { kind: 'undercut', anchor: lowest };
      if (!isLast) continue;
      if (!canClose || splitAsset === null) return { kind: 'stalled', splitAsset: null };
      return { kind: 'stalled', splitAsset: ball ? ball.assetOf(splitAsset) : splitAsset };
    }
  } finally {
    context.settle();
    steps.return();
  }
}

function proofStep({ lagrangian, allowance }: Relaxation, { stage, contenders, bound, proof }: BoundStep): ProofStep {
  const ifEmptiness = bound > allowance ? Infinity : -Infinity;
  return {
    stage,
    contenders,
    bound: lagrangian.objective ? bound - allowance : ifEmptiness,
    leaf: () => ({ kind: 'bound', ...lagrangian, proof: proof() }),
  };
}
