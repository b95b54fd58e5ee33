import { monomialOf } from '../algebra/monomial.ts';
import { fromTerms, lowerBound, type Polynomial, ROUNDING, variablesOf } from '../algebra/polynomial.ts';
import type { System } from '../problem.ts';
import { type Box, Frame } from './box.ts';

/**
 * In "minimize t subject to t ≥ f(x), t ≥ g(x), …" no constraint bounds t above, but at any x the best t is at most the
 * largest of those right-hand sides. Gives t that bound, or its mirror image, if the problem has this form.
 */
export function boundEpigraphVariable({ objective, inequalities, equalities }: System, box: Box): void {
  const [t, ...others] = variablesOf([objective]);
  if (t === undefined || others.length > 0) return;
  const linear = monomialOf(t);
  const sign = Math.sign(objective.terms.get(linear) ?? 0);
  const restOf = ({ terms }: Polynomial): Polynomial =>
    fromTerms([...terms].filter(([monomial]) => monomial !== linear));
  const holdsT = (polynomial: Polynomial): boolean => variablesOf([polynomial]).includes(t);
  const isFloor = (g: Polynomial): boolean => sign * (g.terms.get(linear) ?? 0) > 0 && !holdsT(restOf(g));
  const floors = inequalities.filter(holdsT);
  if (floors.length === 0 || equalities.some(holdsT) || ![objective, ...floors].every(isFloor)) return;
  if (!variablesOf(floors.map(restOf)).every((i) => Number.isFinite(box.upper[i] - box.lower[i]))) return;

  const frame = new Frame(box);
  const [near, far] = sign > 0 ? [box.lower, box.upper] : [box.upper, box.lower];
  const needs = floors.map((g) => -lowerBound(frame.scale(restOf(g))) / Math.abs(g.terms.get(linear)!));
  const highest = Math.max(sign * near[t], ...needs);
  far[t] = sign * Math.min(sign * far[t], highest + 2 * ROUNDING * Math.abs(highest));
}
