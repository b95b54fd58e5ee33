import { eigenDecomposition } from '../../linalg/eigen.ts';
import { type Monomial, multiplyMonomials } from '../algebra/monomial.ts';
import { type Polynomial, PolynomialSum, ROUNDING } from '../algebra/polynomial.ts';
import type { ConeGenerator } from './cone.ts';

/** One term σ·g or t·h of an SOS identity. It is ≥ 0 at every feasible point. */
export interface Multiplier {
  generator: ConeGenerator;
  polynomial: Polynomial;
}

/**
 * b'Gb, after projecting G onto the positive semidefinite cone. It is formed as Σ (fₖ'b)² from the factors
 * fₖ = √λₖ·vₖ with λₖ > 0, so the exact result is a sum of squares however inexact the eigenvectors are.
 */
export function sumOfSquares(gram: ArrayLike<number>, basis: readonly Monomial[]): Polynomial {
  const order = basis.length;
  const total = new PolynomialSum();
  if (order === 1) return total.addTerm(multiplyMonomials(basis[0], basis[0]), Math.max(0, gram[0])).result();

  const { values, vectors } = eigenDecomposition(gram, order);
  const projected = new Float64Array(order * order);
  values.forEach((value, k) => {
    if (value <= 0) return;
    const factor = vectors.subarray(k * order, (k + 1) * order).map((entry) => entry * Math.sqrt(value));
    for (let i = 0; i < order; i++) for (let j = 0; j <= i; j++) projected[i * order + j] += factor[i] * factor[j];
    // Each entry is a sum of at most `order` products.
    total.addError(order * ROUNDING * factor.reduce((size, entry) => size + Math.abs(entry), 0) ** 2);
  });
  basis.forEach((a, i) => {
    for (let j = 0; j <= i; j++)
      total.addTerm(multiplyMonomials(a, basis[j]), (i === j ? 1 : 2) * projected[i * order + j]);
  });
  return total.result();
}

/** L = p − Σ σᵢgᵢ − Σ tⱼhⱼ, which is at most p at every feasible point. */
export function lagrangian(objective: Polynomial, multipliers: readonly Multiplier[]): Polynomial {
  const total = new PolynomialSum().add(objective);
  for (const { generator, polynomial } of multipliers) total.addProduct(polynomial, generator.product, -1);
  return total.result();
}
