import { degreeIn, isSquare, type Monomial, monomialOf, monomialValue, multiplyMonomials } from './monomial.ts';

/**
 * A sparse polynomial that keeps account of its own rounding: wherever every variable is within [−1, 1], the exact
 * result of the operations that made it differs from `terms` by at most `error`.
 */
export interface Polynomial {
  readonly terms: ReadonlyMap<Monomial, number>;
  readonly error: number;
}

/** Twice the unit roundoff. The spare half covers the rounding of the error bounds themselves. */
export const ROUNDING = Number.EPSILON;

/** Accumulates terms, with a running bound on the rounding error. */
export class PolynomialSum {
  private readonly terms = new Map<Monomial, number>();
  private error = 0;

  addTerm(monomial: Monomial, coefficient: number): this {
    const sum = (this.terms.get(monomial) ?? 0) + coefficient;
    this.terms.set(monomial, sum);
    this.error += ROUNDING * (Math.abs(coefficient) + Math.abs(sum));
    return this;
  }

  addError(error: number): this {
    this.error += error;
    return this;
  }

  add(polynomial: Polynomial, factor: number = 1): this {
    for (const [monomial, coefficient] of polynomial.terms) this.addTerm(monomial, factor * coefficient);
    return this.addError(Math.abs(factor) * polynomial.error);
  }

  addProduct(left: Polynomial, right: Polynomial, factor: 1 | -1 = 1): this {
    for (const [leftMonomial, a] of left.terms) {
      for (const [rightMonomial, b] of right.terms) {
        this.addTerm(multiplyMonomials(leftMonomial, rightMonomial), factor * a * b);
      }
    }
    return this.addError(left.error * (norm(right) + right.error) + right.error * norm(left));
  }

  /** Ends the sum: add nothing afterwards. */
  result(): Polynomial {
    for (const [monomial, coefficient] of this.terms) if (coefficient === 0) this.terms.delete(monomial);
    return { terms: this.terms, error: this.error };
  }
}

/** Exact terms; zeros are left out. */
export function fromTerms(terms: readonly (readonly [Monomial, number])[], error: number = 0): Polynomial {
  return { terms: new Map(terms.filter(([, coefficient]) => coefficient !== 0)), error };
}

export function constant(value: number, error: number = 0): Polynomial {
  return fromTerms([['', value]], error);
}

/** offset + slope·xᵢ. */
export function affine(variable: number, slope: number = 1, offset: number = 0, error: number = 0): Polynomial {
  return fromTerms([['', offset], [monomialOf(variable), slope]], error); // prettier-ignore
}

export function sum(polynomials: readonly Polynomial[]): Polynomial {
  return polynomials.reduce((total, polynomial) => total.add(polynomial), new PolynomialSum()).result();
}

export function subtract(left: Polynomial, right: Polynomial): Polynomial {
  return new PolynomialSum().add(left).add(right, -1).result();
}

export function scale(polynomial: Polynomial, factor: number): Polynomial {
  return new PolynomialSum().add(polynomial, factor).result();
}

export function multiply(left: Polynomial, right: Polynomial): Polynomial {
  return new PolynomialSum().addProduct(left, right).result();
}

/** Puts `images[i]` in the place of xᵢ; a variable with no image stays. */
export function substitute(polynomial: Polynomial, images: readonly (Polynomial | undefined)[]): Polynomial {
  const products = new Map<Monomial, Polynomial>([['', constant(1)]]);
  const imageOf = (monomial: Monomial): Polynomial => {
    let product = products.get(monomial);
    if (!product) {
      const last = monomial.charCodeAt(monomial.length - 1);
      product = images[last] ?? affine(last);
      if (monomial.length > 1) product = multiply(imageOf(monomial.slice(0, -1)), product);
      products.set(monomial, product);
    }
    return product;
  };
  const total = new PolynomialSum().addError(polynomial.error);
  for (const [monomial, coefficient] of polynomial.terms) total.add(imageOf(monomial), coefficient);
  return total.result();
}

export function evaluate(polynomial: Polynomial, point: ArrayLike<number>): number {
  let value = 0;
  for (const [monomial, coefficient] of polynomial.terms) value += coefficient * monomialValue(monomial, point);
  return value;
}

export function constantTerm(polynomial: Polynomial): number {
  return polynomial.terms.get('') ?? 0;
}

/** The sum of the coefficients' sizes, which bounds the polynomial on [−1, 1]ⁿ. */
export function norm(polynomial: Polynomial): number {
  let total = 0;
  for (const coefficient of polynomial.terms.values()) total += Math.abs(coefficient);
  return total;
}

/** The size of the largest coefficient other than the constant. */
export function variation(polynomial: Polynomial): number {
  let largest = 0;
  for (const [monomial, coefficient] of polynomial.terms) {
    if (monomial !== '') largest = Math.max(largest, Math.abs(coefficient));
  }
  return largest;
}

/** The total degree, or the degree in the given variables. */
export function degree(polynomial: Polynomial, variables?: ReadonlySet<number>): number {
  let highest = 0;
  for (const monomial of polynomial.terms.keys()) {
    highest = Math.max(highest, variables ? degreeIn(monomial, variables) : monomial.length);
  }
  return highest;
}

/** Ascending. */
export function variablesOf(polynomials: readonly Polynomial[]): number[] {
  const variables = new Set<number>();
  for (const { terms } of polynomials) {
    for (const monomial of terms.keys()) {
      for (let index = 0; index < monomial.length; index++) variables.add(monomial.charCodeAt(index));
    }
  }
  return [...variables].sort((a, b) => a - b);
}

/** A number that the exact polynomial is nowhere below on [−1, 1]ⁿ: each term at its worst, less all rounding. */
export function lowerBound(polynomial: Polynomial): number {
  let loss = polynomial.error;
  for (const [monomial, coefficient] of polynomial.terms) {
    if (monomial !== '' && !(coefficient > 0 && isSquare(monomial))) loss += Math.abs(coefficient);
  }
  const offset = constantTerm(polynomial);
  const bound = offset - loss * (1 + (polynomial.terms.size + 2) * ROUNDING) - ROUNDING * Math.abs(offset);
  return Number.isFinite(bound) ? bound : -Infinity;
}

export function upperBound(polynomial: Polynomial): number {
  return -lowerBound(scale(polynomial, -1));
}
