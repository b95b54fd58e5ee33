import type { ReturnHistory } from '../history.ts';
import { portfolioMoments, sampleModel, type Moments } from './model.ts';

/** A series' moments per period, and the figures that people quote. */
export interface SeriesStatistics extends Moments {
  /** mean × periods per year. */
  annualReturn: number;
  /** √(variance × periods per year). */
  annualVolatility: number;
  /** m₃ / m₂^(3/2), where every mₖ has divisor T. Null for a series that does not vary. */
  skewness: number | null;
  /** m₄ / m₂² − 3. Null for a series that does not vary. */
  excessKurtosis: number | null;
}

/** Per period; anything smaller is rounding noise. */
export const MIN_VOLATILITY = 1e-12;
/** Below this, the standard error of a normal sample's excess kurtosis, √(24/T), is over 0.45. */
const TRUSTED_PERIODS = 120;

export function seriesStatistics(returns: Float64Array, periodsPerYear: number): SeriesStatistics {
  const moments = portfolioMoments(sampleModel([returns]), [1]);
  const second = (moments.variance * (returns.length - 1)) / returns.length;
  const varies = Math.sqrt(second) >= MIN_VOLATILITY;
  return {
    ...moments,
    annualReturn: moments.mean * periodsPerYear,
    annualVolatility: Math.sqrt(moments.variance * periodsPerYear),
    skewness: varies ? moments.third / second ** 1.5 : null,
    excessKurtosis: varies ? moments.fourth / second ** 2 - 3 : null,
  };
}

export function assetStatistics(history: ReturnHistory): SeriesStatistics[] {
  return history.returns.map((series) => seriesStatistics(series, history.periodsPerYear));
}

/** A warning where the history is too short to trust the higher moments, or null. */
export function fewPeriodsWarning(periods: number, assetCount: number): string | null {
  if (periods <= assetCount) {
    return (
      `There are ${periods} periods for ${assetCount} assets, so some mixes look free of risk by chance. ` +
      'Use a longer history or fewer assets.'
    );
  }
  if (periods >= TRUSTED_PERIODS) return null;
  return (
    `${periods} periods are too few to trust the higher moments: by chance alone, skewness is off by about ` +
    `${Math.sqrt(6 / periods).toFixed(2)} and kurtosis by ${Math.sqrt(24 / periods).toFixed(2)} or more. ` +
    `Use at least ${TRUSTED_PERIODS}.`
  );
}
