import { powersOf } from '../algebra/monomial.ts';
import { type Polynomial, variablesOf } from '../algebra/polynomial.ts';
import type { Matrix } from '../../linalg/matrix.ts';

/** How the problem's variables map to a Newton system: each one's row (−1 if it is held) and its unit. */
export interface Coordinates {
  row: Int32Array;
  unit: Float64Array;
}

interface Term {
  coefficient: number;
  variables: number[];
  powers: number[];
  /** Each variable's place in the function's support. */
  places: number[];
}

/** A polynomial laid out for repeated values, gradients and Hessians. */
export class SmoothFunction {
  readonly support: number[];
  private readonly terms: Term[];
  private readonly slopes: Float64Array;

  constructor(polynomial: Polynomial) {
    this.support = variablesOf([polynomial]);
    this.slopes = new Float64Array(this.support.length);
    this.terms = [...polynomial.terms].map(([monomial, coefficient]) => {
      const factors = powersOf(monomial);
      const variables = factors.map(([variable]) => variable);
      const places = variables.map((variable) => this.support.indexOf(variable));
      return { coefficient, variables, places, powers: factors.map(([, power]) => power) };
    });
  }

  value(x: Float64Array): number {
    let value = 0;
    for (const term of this.terms) value += derivative(term, x, -1, -1);
    return value;
  }

  /** The sum of the terms' sizes, to which the rounding error of `value` is proportional. */
  magnitude(x: Float64Array): number {
    let magnitude = 0;
    for (const term of this.terms) magnitude += Math.abs(derivative(term, x, -1, -1));
    return magnitude;
  }

  /** The largest partial derivative at x, each per `unit` of its variable. */
  steepness(x: Float64Array, unit: Float64Array): number {
    const slopes = this.slopes.fill(0);
    for (const term of this.terms) term.places.forEach((place, i) => (slopes[place] += derivative(term, x, i, -1)));
    return slopes.reduce((largest, slope, k) => Math.max(largest, Math.abs(slope) * unit[this.support[k]]), 0);
  }

  /** Adds weight·∇f to the gradient, and weight·∇²f + stiffness·∇f∇f' to the Hessian. */
  accumulate(
    x: Float64Array,
    weight: number,
    stiffness: number,
    at: Coordinates,
    gradient: Float64Array,
    hessian: Matrix,
  ): void {
    const { slopes, support } = this;
    const addCurvature = (a: number, b: number, curvature: number): void => {
      if (at.row[a] >= 0 && at.row[b] >= 0) {
        hessian.data[at.row[a] * hessian.stride + at.row[b]] += curvature * at.unit[a] * at.unit[b];
      }
    };
    slopes.fill(0);
    for (const term of this.terms) {
      const { variables, places } = term;
      for (let i = 0; i < variables.length; i++) {
        slopes[places[i]] += derivative(term, x, i, -1);
        for (let j = 0; j < variables.length; j++)
          addCurvature(variables[i], variables[j], weight * derivative(term, x, i, j));
      }
    }
    for (let i = 0; i < support.length; i++) {
      const a = support[i];
      if (at.row[a] >= 0) gradient[at.row[a]] += weight * slopes[i] * at.unit[a];
      if (stiffness === 0) continue;
      for (let j = 0; j < support.length; j++) addCurvature(a, support[j], stiffness * slopes[i] * slopes[j]);
    }
  }
}

/** The term, differentiated by its factors number `first` and `second`; −1 for neither. */
function derivative({ coefficient, variables, powers }: Term, x: Float64Array, first: number, second: number): number {
  let value = coefficient;
  for (let k = 0; k < variables.length; k++) {
    let power = powers[k];
    if (k === first) value *= power--;
    if (k === second) value *= power--;
    for (; power > 0; power--) value *= x[variables[k]];
  }
  return value;
}
