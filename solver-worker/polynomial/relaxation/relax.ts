import { finish } from '../../sdp/finish.ts';
import type { SdpProgress } from '../../sdp/result.ts';
import { solveSdpInSteps } from '../../sdp/solve.ts';
import type { Monomial } from '../algebra/monomial.ts';
import { constant, fromTerms, lowerBound, type Polynomial, upperBound } from '../algebra/polynomial.ts';
import { clamp } from '../presolve/box.ts';
import type { Effort } from '../result.ts';
import { lagrangian, type Multiplier, sumOfSquares } from './certificate.ts';
import type { Cone } from './cone.ts';
import { addRow } from './moment-equations.ts';
import { buildMomentSdp, type GramSlot } from './moment-sdp.ts';
import { MomentSpace } from './moment-space.ts';
import { secondsPerIteration } from './size.ts';

const TIGHTEST_TOLERANCE = 1e-11;
const LOOSEST_TOLERANCE = 1e-7;

export type Moments = ReadonlyMap<Monomial, number>;

export interface Relaxation {
  /** Proven: the objective is at least this at every feasible point. Infinity if there is none. */
  bound: number;
  /** With `bound` infinite these are a Positivstellensatz certificate: −Σ multiplier·generator > 0 on the whole box. */
  multipliers: Multiplier[];
  /** Empty if the relaxation is infeasible. */
  moments: Moments;
}

/** What every SDP of one run shares. */
export interface SdpContext {
  effort: Effort;
  secondsLeft(): number;
  /** The absolute accuracy that a bound should have. */
  accuracy(): number;
}

/**
 * Bounds the objective from below on [−1, 1]ⁿ. The SDP only proposes multipliers: the bound comes from multiplying them
 * out and bounding what is left, so it holds whatever the solver returns. The solver stops once it is past `enough`.
 */
export function relax(objective: Polynomial, cone: Cone, context: SdpContext, enough: number = Infinity): Relaxation {
  return finish(relaxInSteps(objective, cone, context, enough));
}

/** `relax`, pausing before each of the SDP's iterations. */
export function* relaxInSteps(
  objective: Polynomial,
  cone: Cone,
  context: SdpContext,
  enough: number = Infinity,
): Generator<SdpProgress, Relaxation> {
  const space = new MomentSpace(cone);
  const posed = space.restrict(objective);
  const { contradiction } = space.equations;
  if (contradiction) return refute(objective, equalityMultipliers(cone, contradiction));
  const complete = (target: Polynomial, squares: Multiplier[]): Multiplier[] => {
    if (cone.equalities.length === 0) return squares;
    const residual = new Float64Array(space.monomials.length);
    addRow(residual, space.row(lagrangian(target, squares), ''), 1);
    return [...squares, ...equalityMultipliers(cone, space.equations.match(residual))];
  };

  const { problem, slots, offset, size, broken } = buildMomentSdp(posed, cone, space);
  if (broken) return refute(objective, complete(constant(0), [{ generator: broken, polynomial: constant(1) }]));
  const conclude = (squares: Multiplier[], freeMoments: ArrayLike<number>): Relaxation => {
    const multipliers = complete(posed, squares);
    const bound = Math.max(lowerBound(lagrangian(objective, multipliers)), lowerBound(objective));
    if (bound > upperBound(objective)) {
      const refutation = refute(objective, complete(constant(0), squares));
      if (refutation.bound === Infinity) return refutation;
    }
    const moments = space.momentsFrom(freeMoments);
    return { bound, multipliers, moments: new Map(space.monomials.map((monomial, k) => [monomial, moments[k]])) };
  };
  if (space.free.length === 0) return conclude([], []);

  const { effort } = context;
  effort.sdpCount++;
  effort.mostMoments = Math.max(effort.mostMoments, space.free.length);
  effort.largestBlock = slots.reduce((largest, { basis }) => Math.max(largest, basis.length), effort.largestBlock);
  const costNorm = Math.sqrt(problem.constraints.reduce((total, { rhs }) => total + rhs * rhs, 0));
  // ‖residual‖₁ ≤ √m·‖residual‖₂ is the most that the identity's residual can cost.
  const isEnough = ({ primalObjective, primalResidual }: SdpProgress): boolean =>
    offset - size * (primalObjective + primalResidual * (1 + costNorm) * Math.sqrt(space.free.length)) >
    enough + context.accuracy();
  const { status, x, y } = yield* solveSdpInSteps(problem, {
    tolerance: clamp(context.accuracy() / size / (1 + costNorm), TIGHTEST_TOLERANCE, LOOSEST_TOLERANCE),
    timeLimit: context.secondsLeft() - secondsPerIteration(space.free.length),
    onIteration: isEnough,
  });
  if (![...x, y].every((part) => part.every(Number.isFinite))) return refute(objective, []);
  const squares = slots.map((slot) => gramMultiplier(slot, x, size));
  return status === 'dualInfeasible' ? refute(objective, complete(constant(0), squares)) : conclude(squares, y);
}

/** Checks multipliers that claim to prove infeasibility. If they do not, only the trivial bound is left. */
function refute(objective: Polynomial, multipliers: Multiplier[]): Relaxation {
  if (lowerBound(lagrangian(constant(0), multipliers)) > 0) return { bound: Infinity, multipliers, moments: new Map() };
  return { bound: lowerBound(objective), multipliers: [], moments: new Map() };
}

function gramMultiplier(
  { generator, basis, block, row, size }: GramSlot,
  x: Float64Array[],
  scale: number,
): Multiplier {
  const gram = block === 0 ? x[0].subarray(row, row + 1) : x[block];
  return { generator, polynomial: sumOfSquares(gram.map((entry) => (entry * scale) / size), basis) }; // prettier-ignore
}

function equalityMultipliers({ equalities }: Cone, weights: Float64Array): Multiplier[] {
  let next = 0;
  return equalities.map((generator) => ({
    generator,
    polynomial: fromTerms(generator.basis.map((monomial) => [monomial, weights[next++]])),
  }));
}
