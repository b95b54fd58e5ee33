import { dot } from '../bound/vectors.ts';
import type { Curve, Measure } from '../program.ts';
import type { Landscape, LineQuartic } from './landscape.ts';

/** max(0, multiplier + stiffness·g)² / (2·stiffness), for a measure g. Its slope in g is g's Lagrange multiplier. */
export interface Penalty {
  measure: Measure;
  multiplier: number;
  stiffness: number;
}

/** The assets that a step may move, and the change in weight that takes each to its next bound or kink. */
export interface Face {
  assets: number[];
  low: number[];
  high: number[];
}

/** A penalty along a line: its argument is `start + stiffness·change(t)`. */
export interface LinePenalty {
  start: number;
  stiffness: number;
  change: LineQuartic;
}

/** An objective plus penalties, which is smooth between the kinks of single weights. */
export class Merit {
  /** The objective, then the penalties' measures. */
  readonly measures: Measure[];
  /** Each measure's value, and the merit's slope in it, at the current point. */
  readonly values: number[];
  readonly slopes: number[];
  /** The merit's derivative as one weight rises, and as it falls. They differ only at a kink. */
  readonly rising: Float64Array;
  readonly falling: Float64Array;
  readonly weights: Float64Array;
  readonly landscape: Landscape;
  private readonly penalties: readonly Penalty[];

  /** Works on `weights` in place: call `update` after changing them or a penalty. */
  constructor(landscape: Landscape, objective: Measure, penalties: readonly Penalty[], weights: Float64Array) {
    this.landscape = landscape;
    this.penalties = penalties;
    this.weights = weights;
    this.measures = [objective, ...penalties.map(({ measure }) => measure)];
    this.values = this.measures.map(() => 0);
    this.slopes = this.measures.map(() => 1);
    this.rising = new Float64Array(weights.length);
    this.falling = new Float64Array(weights.length);
  }

  update(): void {
    const { landscape, measures, values, slopes, rising, falling, weights } = this;
    landscape.moveTo(weights);
    const curves: { curve: Curve; factor: number }[] = [];
    measures.forEach((measure, index) => {
      values[index] = valueOf(landscape, measure, weights);
      if (index > 0) slopes[index] = Math.max(0, this.argument(index));
      if (measure.curve && slopes[index] > 0) curves.push({ curve: measure.curve, factor: slopes[index] });
    });
    landscape.select(curves);
    landscape.gradient(rising);
    falling.set(rising);
    measures.forEach(({ linear, kink, diagonal }, index) => {
      const factor = slopes[index];
      if (factor === 0) return;
      const level = diagonal ? diagonalLevel(diagonal, weights) : 0;
      for (let asset = 0; asset < weights.length; asset++) {
        const smooth = linear[asset] + (diagonal ? 4 * level * diagonal[asset] * weights[asset] : 0);
        const rate = kink ? kink.rates[asset] : 0;
        const offset = kink ? weights[asset] - kink.centre[asset] : 0;
        rising[asset] += factor * (smooth + (offset >= 0 ? rate : -rate));
        falling[asset] += factor * (smooth + (offset > 0 ? rate : -rate));
      }
    });
  }

  /** Row-major, among the face's assets. Call it at most once after each `update`. */
  hessian(face: Face): Float64Array {
    const { measures, slopes, weights } = this;
    const { assets } = face;
    const hessian = this.landscape.hessian(assets);
    measures.forEach((measure, index) => {
      const factor = slopes[index];
      const { diagonal } = measure;
      if (factor === 0) return;
      if (index > 0) addOuterProduct(hessian, this.penalties[index - 1].stiffness, this.gradientOn(face, measure));
      if (!diagonal) return;
      const level = diagonalLevel(diagonal, weights);
      const halfGradient = assets.map((asset) => diagonal[asset] * weights[asset]);
      addOuterProduct(hessian, 8 * factor, halfGradient);
      assets.forEach((asset, row) => (hessian[row * (assets.length + 1)] += 4 * factor * level * diagonal[asset]));
    });
    return hessian;
  }

  /** The objective and the penalties along a direction, up to the first kink. */
  along(direction: Float64Array): { objective: LineQuartic; penalties: LinePenalty[] } {
    const { landscape, measures, weights } = this;
    landscape.aim(direction);
    return {
      objective: changeAlong(landscape, measures[0], weights, direction),
      penalties: this.penalties.map(({ measure, stiffness }, index) => ({
        start: this.argument(index + 1),
        stiffness,
        change: changeAlong(landscape, measure, weights, direction),
      })),
    };
  }

  private argument(index: number): number {
    const { multiplier, stiffness } = this.penalties[index - 1];
    return multiplier + stiffness * this.values[index];
  }

  private gradientOn({ assets, high }: Face, { linear, curve, kink, diagonal }: Measure): number[] {
    const { landscape, weights } = this;
    if (curve) landscape.select([{ curve, factor: 1 }]);
    const level = diagonal ? diagonalLevel(diagonal, weights) : 0;
    return assets.map((asset, row) => {
      let slope = linear[asset] + (curve ? landscape.slope(asset) : 0);
      if (kink) slope += kink.rates[asset] * Math.sign(weights[asset] - kink.centre[asset] || high[row] || -1);
      return diagonal ? slope + 4 * level * diagonal[asset] * weights[asset] : slope;
    });
  }
}

/** Σ diagonalᵢ·wᵢ². */
export function diagonalLevel(diagonal: Float64Array, weights: Float64Array): number {
  return diagonal.reduce((level, value, asset) => level + value * weights[asset] * weights[asset], 0);
}

/** The landscape must be at `weights`. */
export function valueOf(landscape: Landscape, measure: Measure, weights: Float64Array): number {
  const { constant, linear, curve, kink, diagonal } = measure;
  let value = constant + dot(linear, weights) + (curve ? landscape.value(curve) : 0);
  if (kink) {
    for (let asset = 0; asset < weights.length; asset++) {
      value += kink.rates[asset] * Math.abs(weights[asset] - kink.centre[asset]);
    }
  }
  return diagonal ? value + diagonalLevel(diagonal, weights) ** 2 : value;
}

/** The landscape must be at `weights` and aimed along `direction`. */
export function changeAlong(
  landscape: Landscape,
  { linear, curve, kink, diagonal }: Measure,
  weights: Float64Array,
  direction: Float64Array,
): LineQuartic {
  const change: LineQuartic = curve ? landscape.along(curve) : [0, 0, 0, 0];
  change[0] += dot(linear, direction);
  if (kink) {
    for (let asset = 0; asset < weights.length; asset++) {
      const side = Math.sign(weights[asset] - kink.centre[asset] || direction[asset]);
      change[0] += kink.rates[asset] * side * direction[asset];
    }
  }
  if (diagonal) {
    const level = diagonalLevel(diagonal, weights);
    const slope = diagonal.reduce((total, value, asset) => total + 2 * value * weights[asset] * direction[asset], 0);
    const bend = diagonalLevel(diagonal, direction);
    change[0] += 2 * level * slope;
    change[1] += slope * slope + 2 * level * bend;
    change[2] += 2 * slope * bend;
    change[3] += bend * bend;
  }
  return change;
}

function addOuterProduct(matrix: Float64Array, factor: number, vector: readonly number[]): void {
  const order = vector.length;
  for (let row = 0; row < order; row++) {
    const scaled = factor * vector[row];
    for (let column = 0; column < order; column++) matrix[row * order + column] += scaled * vector[column];
  }
}
