import { eigenDecomposition } from '../../linalg/eigen.ts';
import { affine, constant, degree, type Polynomial, ROUNDING, variablesOf } from '../algebra/polynomial.ts';
import { LocalSolver } from '../local/local-solver.ts';
import type { System } from '../problem.ts';
import { buildCone, type Cone, uniformDegrees } from '../relaxation/cone.ts';
import { relax, type SdpContext } from '../relaxation/relax.ts';
import { type Box, copyBox, Frame } from './box.ts';

const TRIAL_RADII = [1e2, 1e4, 1e6, 1e9];
/** In scaled units; a derived bound need not be sharp. */
const BOUND_ACCURACY = 1e-8;

/** Narrows the frame's box to what a relaxation allows, with two SDPs for each variable. Null if it allows nothing. */
export function narrowByRelaxation(
  frame: Frame,
  cone: Cone,
  variables: readonly number[],
  context: SdpContext,
): Box | null {
  const box = copyBox(frame.box);
  for (const variable of variables.filter((i) => frame.isFree(i))) {
    for (const [sign, side] of [
      [1, box.lower],
      [-1, box.upper],
    ] as const) {
      // prettier-ignore
      if (context.secondsLeft() <= 0) return box;
      const { bound } = relax(affine(variable, sign), cone, { ...context, accuracy: () => BOUND_ACCURACY });
      if (bound === Infinity) return null;
      const rounding = 4 * ROUNDING * (1 + Math.abs(frame.centre[variable]) / frame.radius[variable]);
      side[variable] = frame.toOriginal(variable, sign * (bound - rounding));
    }
  }
  return box;
}

/**
 * Supplies missing bounds that follow only from several constraints together, as in |x + y| ≤ 1, |x − y| ≤ 1.
 * The convex constraints are cut down to a trial box. If a point meets them there and none touches a trial wall, then
 * by convexity none lies beyond. A variable that does touch one is given up, along with the constraints that it is in.
 */
export function deriveBounds(system: System, box: Box, context: SdpContext): void {
  const isOpen = (i: number): boolean => box.lower[i] === -Infinity || box.upper[i] === Infinity;
  for (const radius of TRIAL_RADII) {
    const trial = copyBox(box);
    box.lower.forEach((lower, i) => {
      if (lower === -Infinity) trial.lower[i] = Math.min(box.upper[i], 0) * 2 - radius;
      if (box.upper[i] === Infinity) trial.upper[i] = Math.max(lower, 0) * 2 + radius;
    });
    const frame = new Frame(trial);
    let inequalities = system.inequalities.filter(isConcave);
    let equalities = system.equalities.filter((h) => degree(h) <= 1);
    for (let open: number[]; (open = variablesOf([...inequalities, ...equalities]).filter(isOpen)).length > 0;) {
      const convex = { objective: constant(0), inequalities, equalities };
      const curved = variablesOf(inequalities.filter((g) => degree(g) > 1));
      const cone = buildCone(frame.scaleSystem(convex), [curved], uniformDegrees(2), false);
      const narrowed = narrowByRelaxation(frame, cone, open, context);
      if (!narrowed || !new LocalSolver(convex, trial).descend(new Frame(narrowed).centre, narrowed)) break;
      const touching = open.filter(
        (i) =>
          (box.lower[i] === -Infinity && narrowed.lower[i] <= trial.lower[i] + radius / 100) ||
          (box.upper[i] === Infinity && narrowed.upper[i] >= trial.upper[i] - radius / 100),
      );
      if (touching.length === 0)
        for (const i of open) [box.lower[i], box.upper[i]] = [narrowed.lower[i], narrowed.upper[i]];
      const avoidsThem = (constraint: Polynomial): boolean =>
        !variablesOf([constraint]).some((i) => touching.includes(i));
      [inequalities, equalities] = [inequalities.filter(avoidsThem), equalities.filter(avoidsThem)];
    }
  }
}

/** Linear, or quadratic with a negative definite Hessian in its curved variables: then g ≥ 0 is a convex set. */
function isConcave(g: Polynomial): boolean {
  return degree(g) <= 1 || (degree(g) === 2 && curvatureRange(g)[1] < 0);
}

/** Bounds on the least and greatest eigenvalue of the quadratic terms' matrix, over the variables in those terms. */
export function curvatureRange(polynomial: Polynomial): [number, number] {
  const terms = [...polynomial.terms].filter(([monomial]) => monomial.length === 2);
  const variables = variablesOf([{ terms: new Map(terms), error: 0 }]);
  const order = variables.length;
  if (order === 0) return [0, 0];
  const matrix = new Float64Array(order * order);
  for (const [monomial, coefficient] of terms) {
    const [i, j] = [0, 1].map((factor) => variables.indexOf(monomial.charCodeAt(factor)));
    matrix[j * order + i] = i === j ? coefficient : coefficient / 2;
  }
  const { values } = eigenDecomposition(matrix, order);
  const error = 16 * order * ROUNDING * Math.max(-values[0], values[order - 1]);
  return [values[0] - error, values[order - 1] + error];
}
