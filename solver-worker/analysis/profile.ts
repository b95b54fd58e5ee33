import { MIN_VOLATILITY } from '../../data/moments/asset-moments.ts';
import { portfolioMoments, type Moments } from '../../data/moments/model.ts';
import type { PortfolioProblem } from '../../data/problem/problem.ts';
import type { QuotedMoment } from './figures.ts';

/** Skewness and kurtosis are null for a portfolio without risk. */
export type Profile = Record<QuotedMoment, number | null>;

/** A part of each moment per period, and the same part of the figure that people quote for it. */
export interface Contribution extends Moments {
  annualReturn: number;
  annualVolatility: number;
  skewness: number | null;
  /** Not in excess of 3, which belongs to no asset. */
  kurtosis: number | null;
}

/** A smaller weight is rounding noise. */
const SMALLEST_HOLDING = 1e-8;

/** A portfolio's moments as the optimizer sees them, with the chosen estimators and before trading costs. */
export function profileOf(problem: PortfolioProblem, weights: ArrayLike<number>): Profile {
  const moments = portfolioMoments(problem.model, weights);
  const { annualReturn, annualVolatility, skewness, kurtosis } = quotePart(problem, moments, moments.variance);
  return { annualReturn, annualVolatility, skewness, excessKurtosis: kurtosis === null ? null : kurtosis - 3 };
}

/** Standardizes by the whole portfolio's `variance`, so that parts which sum to its moments sum to its figures. */
export function quotePart(
  { returns, periodsPerYear }: PortfolioProblem,
  part: Moments,
  variance: number,
): Contribution {
  const periods = returns[0].length;
  const second = (variance * (periods - 1)) / periods;
  const varies = Math.sqrt(second) >= MIN_VOLATILITY;
  return {
    ...part,
    annualReturn: part.mean * periodsPerYear,
    annualVolatility: varies ? part.variance * Math.sqrt(periodsPerYear / variance) : 0,
    skewness: varies ? part.third / second ** 1.5 : null,
    kurtosis: varies ? part.fourth / second ** 2 : null,
  };
}

/** ½Σ|a − b|: the share of a portfolio that must move to turn one set of weights into the other. */
export function shareMoved(first: Float64Array, second: Float64Array): number {
  return first.reduce((sum, weight, asset) => sum + Math.abs(weight - second[asset]), 0) / 2;
}

export function isHeld(weight: number): boolean {
  return Math.abs(weight) >= SMALLEST_HOLDING;
}
