import type { MomentLimit, TrackingLimit } from '../../data/limits/mandate.ts';
import { combineSeries } from '../../data/moments/model.ts';
import type { PortfolioProblem } from '../../data/problem/problem.ts';

/**
 * g(w) = constant + linear·w + Σₛ (squareₛ·uₛ² + cubeₛ·uₛ³ + fourthₛ·uₛ⁴) + Σ rates·|w − centre| + (Σ diagonal·w²)².
 * A part that is left out is 0. Rates are never negative.
 */
export interface Form {
  constant: number;
  linear?: Float64Array;
  square?: Float64Array;
  cube?: Float64Array;
  fourth?: Float64Array;
  kink?: { centre: Float64Array; rates: Float64Array };
  diagonal?: Float64Array;
  /** For a form whose coefficients are long sums: how many terms each has, and the size of the constant's. */
  sums?: { terms: number; size: number };
}

/** g(w) ≤ 0. `unit` is the size against which a breach is judged. */
export interface LimitForm extends Form {
  label: string;
  unit: number;
}

export const MOMENT_NAMES: MomentLimit['moment'][] = ['mean', 'variance', 'third', 'fourth'];

const EMPTY = new Float64Array(0);

/** Minus the score with these coefficients, trading costs included. */
export function lossForm({ model, mandate: { costs } }: PortfolioProblem, [k1, k2, k3, k4]: readonly number[]): Form {
  const form: Form = { constant: 0, linear: times(-k1, model.mean) };
  if (k1 > 0 && costs) form.kink = { centre: costs.holdings, rates: times(k1, costs.rates) };
  if (k2 > 0) form.square = times(k2, model.second);
  if (k3 > 0) form.cube = times(-k3, model.third);
  if (k4 > 0) form.fourth = times(k4, model.fourth);
  if (k4 > 0 && model.fourthDiagonal) form.diagonal = times(Math.sqrt(k4), model.fourthDiagonal);
  return form;
}

/** −mean, variance, −third or fourth: each moment as a loss. */
export function momentForm(problem: PortfolioProblem, moment: number): Form {
  return lossForm(problem, [0, 0, 0, 0].with(moment, 1));
}

/** Every limit but the box and cardinality, in the order by which a certificate numbers them. */
export function limitForms(problem: PortfolioProblem): LimitForm[] {
  const { linear, distances, moments, tracking } = problem.mandate;
  const forms: LimitForm[] = [];
  for (const { label, coefficients, floor } of linear) {
    forms.push({ label, constant: floor, linear: times(-1, coefficients), unit: largest(coefficients) });
  }
  for (const { label, centre, counted, radius } of distances) {
    forms.push({ label, constant: -radius, kink: { centre, rates: new Float64Array(counted) }, unit: 1 });
  }
  for (const { label, moment, level } of moments) {
    const index = MOMENT_NAMES.indexOf(moment);
    const constant = index % 2 === 0 ? level : -level;
    forms.push({ ...momentForm(problem, index), label, constant, unit: Math.abs(level) + problem.sizes[index] });
  }
  if (tracking) forms.push(trackingForm(problem, tracking));
  return forms;
}

function trackingForm({ model, sizes }: PortfolioProblem, { label, benchmark, maxVariance }: TrackingLimit): LimitForm {
  const square = model.second.map((weight, s) => (s < benchmark.length ? weight : 0));
  const weighted = benchmark.map((value, s) => square[s] * value);
  const variance = inner(weighted, benchmark);
  return {
    label,
    constant: variance - maxVariance,
    linear: Float64Array.from(model.scenarios, (series) => -2 * inner(weighted, series)),
    square,
    sums: { terms: benchmark.length, size: variance },
    unit: maxVariance + variance + sizes[1],
  };
}

export function evaluateForm({ model }: PortfolioProblem, form: Form, weights: Float64Array): number {
  const { constant, linear, kink, diagonal } = form;
  let value = constant + (linear ? inner(linear, weights) : 0);
  value += curveAt(form, combineSeries(model.scenarios, weights));
  kink?.rates.forEach((rate, asset) => (value += rate * Math.abs(weights[asset] - kink.centre[asset])));
  return diagonal ? value + diagonal.reduce((q, entry, asset) => q + entry * weights[asset] ** 2, 0) ** 2 : value;
}

/** Σₛ (squareₛ·uₛ² + cubeₛ·uₛ³ + fourthₛ·uₛ⁴). */
export function curveAt({ square, cube, fourth }: Omit<Form, 'constant'>, outcomes: Float64Array): number {
  let total = 0;
  for (let s = 0; s < outcomes.length; s++) {
    const u = outcomes[s];
    total += u * u * ((square ? square[s] : 0) + u * ((cube ? cube[s] : 0) + u * (fourth ? fourth[s] : 0)));
  }
  return total;
}

export function times(factor: number, values: Float64Array): Float64Array {
  return addMultiple(new Float64Array(values.length), factor, values);
}

/** total += factor·values, in place. */
export function addMultiple(total: Float64Array, factor: number, values: Float64Array = EMPTY): Float64Array {
  for (let index = 0; index < values.length; index++) total[index] += factor * values[index];
  return total;
}

/** Over the length of the first. */
export function inner(first: Float64Array, second: Float64Array): number {
  let total = 0;
  for (let index = 0; index < first.length; index++) total += first[index] * second[index];
  return total;
}

export function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
