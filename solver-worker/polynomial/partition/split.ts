import { type Monomial, powersOf } from '../algebra/monomial.ts';
import { norm, type Polynomial, variation } from '../algebra/polynomial.ts';
import { complementarities } from '../local/local-solver.ts';
import { type Box, clamp, copyBox, type Frame } from '../presolve/box.ts';
import type { System } from '../problem.ts';
import { meanOf } from '../relaxation/extract.ts';
import type { Moments, Relaxation } from '../relaxation/relax.ts';

/** A split stays within this of the centre, in scaled units, so that both parts shrink. */
const MOST_OFF_CENTRE = 0.6;
/** A constraint with no multiplier still counts for this share of the objective. */
const IDLE_WEIGHT = 1e-3;
/** Blame on x must be this many times that on y before x is refined instead. */
const PREFERENCE_FOR_Y = 4;
/** Blame is weighted by this power of the share of a range that is left, so that no variable is split forever. */
const WIDTH_EXPONENT = 0.25;
/** Ranges narrower than this share of the first box are not split again. */
const NARROWEST = 1e-13;

/** How much of the gap each variable accounts for, and where the relaxations put it. */
export class Blame {
  private readonly frame: Frame;
  private readonly scores: Float64Array;
  private readonly means: Float64Array;

  constructor(frame: Frame) {
    this.frame = frame;
    this.scores = new Float64Array(frame.centre.length);
    this.means = new Float64Array(frame.centre.length);
  }

  /** Each nonlinear term counts by how far its moment is from the product of the means, times its multiplier. */
  add(system: System, { moments, multipliers }: Relaxation): void {
    const weights = new Map<Polynomial, number>([[system.objective, 1]]);
    for (const constraint of [...system.inequalities, ...system.equalities]) {
      weights.set(constraint, (IDLE_WEIGHT * (variation(system.objective) || 1)) / (variation(constraint) || 1));
    }
    for (const {
      generator: { factors },
      polynomial,
    } of multipliers) {
      // prettier-ignore
      const size = factors.reduce((product, factor) => product * variation(factor), norm(polynomial));
      for (const factor of factors)
        if (weights.has(factor) && size > 0) weights.set(factor, weights.get(factor)! + size / variation(factor));
    }
    for (const [polynomial, weight] of weights) {
      for (const [monomial, coefficient] of polynomial.terms) {
        if (monomial.length > 1) this.addTerm(monomial, weight * Math.abs(coefficient), moments);
      }
    }
  }

  private addTerm(monomial: Monomial, weight: number, moments: Moments): void {
    const powers = powersOf(monomial);
    const atMean = powers.reduce((product, [variable, power]) => product * meanOf(moments, variable) ** power, 1);
    const error = weight * Math.abs((moments.get(monomial) ?? 1) - atMean);
    for (const [variable] of powers) {
      const mean = meanOf(moments, variable);
      const variance = (moments.get(String.fromCharCode(variable, variable)) ?? 1) - mean * mean;
      this.scores[variable] += error * Math.sqrt(Math.max(variance, 0) + IDLE_WEIGHT);
      this.means[variable] = mean;
    }
  }

  /** The variable to refine: one of y unless the gap plainly lies in x. Null if no range can be split further. */
  culprit(isY: ReadonlySet<number>, root: Frame): number | null {
    const { frame, scores } = this;
    const width = (i: number): number => frame.radius[i] / root.radius[i];
    const candidates = [...scores.keys()].filter((i) => frame.isFree(i) && width(i) > NARROWEST);
    const blamed = candidates.some((i) => scores[i] > 0);
    const merit = (i: number): number =>
      (blamed ? scores[i] * width(i) ** WIDTH_EXPONENT : width(i)) * (isY.has(i) ? PREFERENCE_FOR_Y : 1);
    return candidates.length === 0 ? null : candidates.reduce((best, i) => (merit(i) > merit(best) ? i : best));
  }

  /** Boxes that together hold every feasible point. Where x·y = 0 is at stake, they are x = 0 and y = 0. */
  split(variable: number, system: System): Box[] {
    const { frame } = this;
    const { lower, upper } = frame.box;
    const part = (i: number, from: number, to: number): Box => {
      const box = copyBox(frame.box);
      [box.lower[i], box.upper[i]] = [from, to];
      return box;
    };
    const isUnsettled = (factors: number[]): boolean =>
      factors.every((i) => frame.isFree(i) && lower[i] <= 0 && upper[i] >= 0);
    const factors = complementarities(system).find(
      (pair) => pair.length > 1 && pair.includes(variable) && isUnsettled(pair),
    );
    if (factors) return factors.map((i) => part(i, 0, 0));
    const at = frame.toOriginal(variable, clamp(this.means[variable], -MOST_OFF_CENTRE, MOST_OFF_CENTRE));
    return [part(variable, lower[variable], at), part(variable, at, upper[variable])];
  }
}
