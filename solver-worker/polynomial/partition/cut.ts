import { formatPolynomial } from '../algebra/format.ts';
import { type Monomial, powersOf } from '../algebra/monomial.ts';
import {
  affine,
  constant,
  fromTerms,
  lowerBound,
  multiply,
  norm,
  type Polynomial,
  PolynomialSum,
  ROUNDING,
  scale,
  substitute,
  upperBound,
} from '../algebra/polynomial.ts';
import type { Frame } from '../presolve/box.ts';
import type { CutReport } from '../result.ts';
import type { Run } from '../run.ts';
import type { Decomposition } from './decompose.ts';

/** A term below this share of the cut is folded into its error, and one below the second is not shown. */
const NEGLIGIBLE = 1e-12;
const NOT_SHOWN = 1e-7;
const SHOWN_DIGITS = 6;

/** At each feasible point of the frame's box, q(y) is at most the subproblems' share of the objective, or at most 0. */
export interface Cut extends Omit<CutReport, 'polynomial'> {
  q: Polynomial;
  frame: Frame;
}

/**
 * A polynomial q(y) ≤ L(x, y) on [−1, 1]ⁿ: the infimum over x in the paper's equations 25 to 29, made safe.
 * With e = (y − ŷ)/2, write L = Σ eᵅ·cᵅ(x), and bound each cᵅ to mid ± radius over the box. Then
 * q = Σ mid·eᵅ − radius·|eᵅ|, where |eᵢ| ≤ (1 − ŷᵢyᵢ)/2. If x and y share no term, every radius is 0 and q is exact.
 */
export function eliminateX(
  lagrangian: Polynomial,
  anchor: ArrayLike<number>,
  { y, isY, cutDegree }: Decomposition,
): Polynomial {
  const shift: Polynomial[] = [];
  for (const variable of y) shift[variable] = affine(variable, 2, anchor[variable]);
  const expanded = substitute(lagrangian, shift);

  const coefficients = new Map<Monomial, [Monomial, number][]>();
  for (const [monomial, coefficient] of expanded.terms) {
    let [inY, inX] = ['', ''];
    for (const factor of monomial) {
      if (isY.has(factor.charCodeAt(0))) inY += factor;
      else inX += factor;
    }
    if (!coefficients.has(inY)) coefficients.set(inY, []);
    coefficients.get(inY)!.push([inX, coefficient]);
  }

  const q = new PolynomialSum().addError(expanded.error);
  for (const [power, terms] of coefficients) {
    const [low, high] = [lowerBound(fromTerms(terms)), upperBound(fromTerms(terms))];
    const mid = (low + high) / 2;
    let [signed, size] = [constant(1), constant(1)];
    for (const [variable, times] of powersOf(power)) {
      const e = affine(variable, 0.5, -anchor[variable] / 2);
      for (let k = 0; k < times; k++) {
        signed = multiply(signed, e);
        size = multiply(size, k === 0 && times % 2 === 1 ? affine(variable, -anchor[variable] / 2, 0.5) : e);
      }
    }
    q.add(signed, mid).add(size, -Math.max(high - mid, mid - low) * (1 + ROUNDING));
  }
  return trim(q.result(), cutDegree, NEGLIGIBLE);
}

/** Moves the terms of too high a degree, and the tiny ones, into the error. */
function trim(polynomial: Polynomial, maxDegree: number, share: number): Polynomial {
  const smallest = share * norm(fromTerms([...polynomial.terms].filter(([monomial]) => monomial !== '')));
  const trimmed = new PolynomialSum().addError(polynomial.error);
  for (const [monomial, coefficient] of polynomial.terms) {
    if (monomial === '' || (monomial.length <= maxDegree && Math.abs(coefficient) > smallest))
      trimmed.addTerm(monomial, coefficient);
    else trimmed.addError(Math.abs(coefficient) * (1 + ROUNDING));
  }
  return trimmed.result();
}

/** In the problem's own units and sense. */
export function describeCut({ kind, source, subproblems, q, frame }: Cut, { names, sign }: Run): CutReport {
  const shown = scale(trim(q, Infinity, NOT_SHOWN), kind === 'optimality' ? sign : 1);
  return { kind, source, subproblems, polynomial: formatPolynomial(frame.unscale(shown), names, SHOWN_DIGITS) };
}
