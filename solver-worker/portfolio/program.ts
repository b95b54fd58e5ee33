import type { Mandate, MomentLimit, TrackingLimit } from '../../data/limits/mandate.ts';
import type { MomentModel } from '../../data/moments/model.ts';
import type { PortfolioProblem } from '../../data/problem/problem.ts';
import { largestAbsolute } from './bound/vectors.ts';
import type { Quartic } from './quartic.ts';

export type Curve = Pick<Quartic, 'square' | 'cube' | 'fourth'>;

/** g(w) = constant + linear·w + curve(u) + Σ rates·|w − centre| + (Σ diagonalᵢ·wᵢ²)². Lower is better. */
export interface Measure {
  constant: number;
  linear: Float64Array;
  curve: Curve | null;
  kink: { centre: Float64Array; rates: Float64Array } | null;
  diagonal: Float64Array | null;
  /** Rounding each coefficient once moves g by at most ε times this, at any feasible portfolio. */
  magnitude: number;
}

/** A measure with a typical size. */
export interface ScaledMeasure extends Measure {
  unit: number;
}

/** Minimize objective + ¼·Σ (max(0, shortfall) / unit)², with every limit at most 0. */
export interface Program {
  objective: Measure;
  shortfalls: ScaledMeasure[];
  limits: ScaledMeasure[];
  scale: number;
}

export const MOMENTS = ['mean', 'variance', 'third', 'fourth'] as const;
/** Turns each moment into something to minimize. */
export const MOMENT_SIGNS = [-1, 1, -1, 1] as const;

/** A limit on variance is met relative to its level, but no finer than this share of an asset's variance. */
const MIN_RELATIVE_UNIT = 1e-4;

/** The order in which programs and certificates number the limits. */
export function labelledLimits(mandate: Mandate): { label: string }[] {
  return [...mandate.linear, ...mandate.distances, ...mandate.moments, ...(mandate.tracking ? [mandate.tracking] : [])];
}

/** States a problem's moments and limits as measures. */
export class Statement {
  readonly problem: PortfolioProblem;
  /** The model's, and under `fourthDiagonal` one more for each asset, where u = wᵢ. */
  readonly scenarios: readonly Float64Array[];
  readonly limits: ScaledMeasure[];
  /** No feasible portfolio has a greater Σ|w|. */
  private readonly gross: number;
  /** No feasible portfolio has a greater |u|, scenario by scenario. */
  private readonly reach: Float64Array;

  constructor(problem: PortfolioProblem) {
    const { linear, distances, moments, tracking } = problem.mandate;
    this.problem = problem;
    this.scenarios = withUnitScenarios(problem.model);
    this.gross = grossBound(problem.mandate);
    this.reach = largestOutcomes(problem.model.scenarios, this.gross);
    this.limits = [
      ...linear.map(({ coefficients, floor }) => ({
        ...this.measure({ constant: floor, linear: coefficients.map((value) => -value) }),
        unit: largestAbsolute(coefficients) || 1,
      })),
      ...distances.map(({ centre, counted, radius }) => ({
        ...this.measure({ constant: -radius, kink: { centre, rates: Float64Array.from(counted) } }),
        unit: 1,
      })),
      ...moments.map((limit) => this.momentLimit(limit)),
      ...(tracking ? [this.trackingLimit(tracking)] : []),
    ];
  }

  /** constant − k₁·mean + k₂·variance − k₃·third + k₄·fourth, with the mean net of costs. */
  blend([k1, k2, k3, k4]: readonly number[], constant: number = 0): Measure {
    const { model, mandate } = this.problem;
    const { costs } = mandate;
    const isCurved = k2 > 0 || k3 > 0 || k4 > 0;
    return this.measure({
      constant,
      linear: model.mean.map((mean) => -k1 * mean),
      curve: isCurved
        ? { square: this.row(model.second, k2), cube: this.row(model.third, -k3), fourth: this.row(model.fourth, k4) }
        : null,
      kink: costs && k1 > 0 ? { centre: costs.holdings, rates: costs.rates.map((rate) => k1 * rate) } : null,
      diagonal: k4 > 0 ? (model.fourthDiagonal?.map((value) => Math.sqrt(k4) * value) ?? null) : null,
    });
  }

  /** By how much one moment is worse than `level`. */
  shortfall(moment: number, level: number): Measure {
    return this.blend(
      MOMENTS.map((_, other) => Number(other === moment)),
      -MOMENT_SIGNS[moment] * level,
    );
  }

  private momentLimit({ moment, level }: MomentLimit): ScaledMeasure {
    const index = MOMENTS.indexOf(moment);
    const smallest =
      this.problem.sizes[index] * (MOMENT_SIGNS[index] > 0 ? MIN_RELATIVE_UNIT ** ((index + 1) / 2) : 0.1);
    return { ...this.shortfall(index, level), unit: Math.max(Math.abs(level), smallest) || 1 };
  }

  /** Σ second·(u − b)² = Σ second·u² − 2·Σ second·b·u + Σ second·b². */
  private trackingLimit({ benchmark, maxVariance }: TrackingLimit): ScaledMeasure {
    const { model, sizes } = this.problem;
    const second = model.second.subarray(0, benchmark.length);
    const covariance = (series: Float64Array): number =>
      benchmark.reduce((sum, value, period) => sum + second[period] * value * series[period], 0);
    const measure = this.measure({
      constant: covariance(benchmark) - maxVariance,
      linear: Float64Array.from(model.scenarios, (series) => -2 * covariance(series)),
      curve: { square: this.row(second, 1), cube: this.row(second, 0), fourth: this.row(second, 0) },
    });
    return {
      ...measure,
      magnitude: benchmark.length * (measure.magnitude + covariance(benchmark)),
      unit: Math.max(maxVariance, MIN_RELATIVE_UNIT * sizes[1], 0.1 * covariance(benchmark)) || 1,
    };
  }

  private measure(parts: Partial<Measure>): Measure {
    const { gross, reach } = this;
    const count = this.scenarios.length;
    const { constant = 0, linear = new Float64Array(count), curve = null, kink = null, diagonal = null } = parts;
    let magnitude = Math.abs(constant) + gross * largestAbsolute(linear);
    if (kink) {
      const farthest = kink.centre.reduce((sum, centre) => sum + Math.abs(centre), gross);
      magnitude += count * largestAbsolute(kink.rates) * farthest;
    }
    if (diagonal) magnitude += 3 * (largestAbsolute(diagonal) * gross * gross) ** 2;
    if (curve) {
      for (let s = 0; s < reach.length; s++) {
        const u = reach[s];
        magnitude += u * u * (curve.square[s] + u * (Math.abs(curve.cube[s]) + u * curve.fourth[s]));
      }
    }
    return { constant, linear, curve, kink, diagonal, magnitude };
  }

  private row(weights: Float64Array, factor: number): Float64Array {
    const row = new Float64Array(this.scenarios[0].length);
    for (let s = 0; s < weights.length; s++) row[s] = factor * weights[s];
    return row;
  }
}

function grossBound({ lower, upper, distances }: Mandate): number {
  const byFloors = lower.reduce((total, floor) => total + 2 * Math.max(0, -floor), 1);
  const byDistances = distances.map(({ centre, counted, radius }) =>
    centre.reduce(
      (total, at, asset) => total + (counted[asset] ? Math.abs(at) : Math.max(-lower[asset], upper[asset])),
      radius,
    ),
  );
  return Math.max(1, Math.min(byFloors, ...byDistances));
}

function withUnitScenarios({ scenarios, fourthDiagonal }: MomentModel): readonly Float64Array[] {
  if (!fourthDiagonal) return scenarios;
  return scenarios.map((series, asset) => {
    const extended = new Float64Array(series.length + scenarios.length);
    extended.set(series);
    extended[series.length + asset] = 1;
    return extended;
  });
}

function largestOutcomes(scenarios: readonly Float64Array[], gross: number): Float64Array {
  const largest = new Float64Array(scenarios[0].length);
  for (const series of scenarios) {
    for (let s = 0; s < largest.length; s++) {
      const size = gross * Math.abs(series[s]);
      if (size > largest[s]) largest[s] = size;
    }
  }
  return largest;
}
