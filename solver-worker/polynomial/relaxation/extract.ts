import { seededRandom } from '../../../data/random.ts';
import { eigenDecomposition } from '../../linalg/eigen.ts';
import { type Monomial, monomialOf, monomialsUpTo, multiplyMonomials } from '../algebra/monomial.ts';
import type { Moments } from './relax.ts';

/** Eigenvalues of a moment matrix below this share of the largest count as zero. */
const RANK_TOLERANCE = 1e-5;
/** The rank is clear only if the eigenvalues fall by this factor there. On a curve of minimizers they just fade. */
const RANK_GAP = 300;

export function meanOf(moments: Moments, variable: number): number {
  return moments.get(monomialOf(variable)) ?? 0;
}

/**
 * The rank test: if rank Mₛ = rank Mₛ₋₁ for some s ≤ order, the moments up to degree 2s are those of that many points.
 * Returns the points, each with a coordinate for each of `variables`, or null if the test fails at every s.
 */
export function extractPoints(moments: Moments, variables: readonly number[], order: number): number[][] | null {
  if (moments.size === 0) return null;
  let smaller = whiten(moments, ['']);
  for (let degree = 1; degree <= order; degree++) {
    const larger = whiten(moments, monomialsUpTo(variables, degree));
    if (smaller && larger?.length === smaller.length) {
      return atoms(moments, variables, monomialsUpTo(variables, degree - 1), smaller);
    }
    smaller = larger;
  }
  return null;
}

function momentMatrix(moments: Moments, basis: readonly Monomial[], shift: Monomial): number[] {
  return basis.flatMap((a) => basis.map((b) => moments.get(multiplyMonomials(multiplyMonomials(a, b), shift)) ?? 0));
}

/** Rows W with W·M·W' = I, as many as the rank of the moment matrix M. Null if that rank is unclear. */
function whiten(moments: Moments, basis: readonly Monomial[]): number[][] | null {
  const order = basis.length;
  const { values, vectors } = eigenDecomposition(momentMatrix(moments, basis, ''), order);
  const first = values.findIndex((value) => value > RANK_TOLERANCE * values[order - 1]);
  if (first > 0 && values[first] < RANK_GAP * values[first - 1]) return null;
  return Array.from(values.subarray(first), (value, k) =>
    Array.from(vectors.subarray((first + k) * order, (first + k + 1) * order), (entry) => entry / Math.sqrt(value)),
  );
}

/**
 * Multiplication by tᵢ is the symmetric matrix Aᵢ = W·E[tᵢbb']·W'. The Aᵢ commute, so a random combination has their
 * common eigenvectors q, and each q is the point with coordinates q'Aᵢq.
 */
function atoms(moments: Moments, variables: readonly number[], basis: Monomial[], whitening: number[][]): number[][] {
  const count = whitening.length;
  const operators = variables.map((variable) => {
    const shifted = momentMatrix(moments, basis, monomialOf(variable));
    return whitening.flatMap((left) => whitening.map((right) => bilinear(left, shifted, right)));
  });
  const random = seededRandom(1);
  const combination = new Float64Array(count * count);
  for (const operator of operators) {
    const weight = random.normal();
    operator.forEach((entry, k) => (combination[k] += weight * entry));
  }
  const { vectors } = eigenDecomposition(combination, count);
  return whitening.map((_, k) => {
    const vector = [...vectors.subarray(k * count, (k + 1) * count)];
    return operators.map((operator) => bilinear(vector, operator, vector));
  });
}

function bilinear(left: readonly number[], matrix: readonly number[], right: readonly number[]): number {
  const order = left.length;
  return matrix.reduce((total, entry, k) => total + left[Math.floor(k / order)] * entry * right[k % order], 0);
}
