import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../data/random.ts';
import { readText } from '../read/text.ts';
import { formatPolynomial } from './format.ts';
import { countMonomials, monomialsUpTo, monomialValue } from './monomial.ts';
import {
  affine,
  constant,
  evaluate,
  fromTerms,
  lowerBound,
  multiply,
  substitute,
  subtract,
  upperBound,
} from './polynomial.ts';

const random = seededRandom(3);
const randomPolynomial = (degree, spread = 0) =>
  fromTerms(monomialsUpTo([0, 1, 2], degree).map((m) => [m, random.normal() * 10 ** (spread * random.normal())]));
const randomPoint = () => [0, 1, 2].map(() => 2 * random.uniform() - 1);

describe('polynomials', () => {
  it('lists each monomial once', () => {
    const monomials = monomialsUpTo([0, 2, 5, 7], 3);
    expect(new Set(monomials).size).toBe(35);
    expect(countMonomials(4, 3)).toBe(35);
    expect(countMonomials(20, 4)).toBe(10_626);
  });

  it('multiplies and substitutes as the values do', () => {
    const [p, q, point] = [randomPolynomial(3), randomPolynomial(2), randomPoint()];
    expect(evaluate(multiply(p, q), point)).toBeCloseTo(evaluate(p, point) * evaluate(q, point), 12);
    const moved = [evaluate(q, point), point[1], 2 * point[2] - 1];
    expect(evaluate(substitute(p, [q, undefined, affine(2, 2, -1)]), point)).toBeCloseTo(evaluate(p, moved), 10);
  });

  it('stays within its error of exact arithmetic', () => {
    // Each double here is a whole multiple of 2^−400, so BigInt arithmetic on the vertices is exact.
    const exact = (value) => BigInt(value * 2 ** 400);
    const at = (p, vertex) => [...p.terms].reduce((sum, [m, a]) => sum + exact(a * monomialValue(m, vertex)), 0n);
    for (let trial = 0; trial < 100; trial++) {
      const [p, q, r] = [2, 2, 4].map((degree) => randomPolynomial(degree, 3));
      const result = subtract(multiply(p, q), r);
      const vertex = randomPoint().map(Math.sign);
      const miss = ((at(result, vertex) + at(r, vertex)) << 400n) - at(p, vertex) * at(q, vertex);
      expect(miss).not.toBe(0n);
      expect(miss < 0n ? -miss : miss).toBeLessThanOrEqual(exact(result.error) << 400n);
    }
  });

  it('keeps what cancellation lost out of the lower bound', () => {
    const lost = subtract(subtract(constant(1e16), constant(0.5)), constant(1e16));
    expect(evaluate(lost, [])).toBe(0);
    expect(lowerBound(lost)).toBeLessThanOrEqual(-0.5);
  });

  it('bounds its values on the box', () => {
    for (let trial = 0; trial < 200; trial++) {
      const p = randomPolynomial(2, 2);
      const value = evaluate(p, randomPoint().map(Math.sign));
      expect(lowerBound(p)).toBeLessThanOrEqual(value);
      expect(upperBound(p)).toBeGreaterThanOrEqual(value);
    }
    expect(lowerBound(multiply(affine(0), affine(0)))).toBeCloseTo(0, 12);
  });

  it('prints what the reader reads back', () => {
    const p = randomPolynomial(3, 8);
    const { objective } = readText(`minimize 0*a + 0*b + 0*c + ${formatPolynomial(p, ['a', 'b', 'c'])}`);
    expect(objective.terms).toEqual(p.terms);
  });
});
