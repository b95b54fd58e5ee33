import { MIN_VOLATILITY, seriesStatistics } from '../../data/moments/asset-moments.ts';

export interface Bin {
  from: number;
  to: number;
  count: number;
  /** How many periods a normal distribution with the same mean and variance would put here. */
  normalCount: number;
}

export interface Histogram {
  bins: Bin[];
  /** The normal curve, in periods per bin. */
  normalAt: (value: number) => number;
}

const MOST_BINS = 64;
/** The range covers this many standard deviations on each side, and every return. */
const LEAST_REACH = 3.5;
const SAMPLES_PER_BIN = 16;

/** Bins of a round width, each closed on the left. Null for returns that do not vary. */
export function histogramOf(returns: Float64Array): Histogram | null {
  const { mean, variance } = seriesStatistics(returns, 1);
  const deviation = Math.sqrt(variance);
  if (!(deviation >= MIN_VOLATILITY)) return null;
  const low = returns.reduce((least, value) => Math.min(least, value), mean - LEAST_REACH * deviation);
  const high = returns.reduce((most, value) => Math.max(most, value), mean + LEAST_REACH * deviation);
  const width = roundStep((high - low) / Math.min(MOST_BINS, 3 * Math.sqrt(returns.length)));
  const first = Math.floor(low / width);
  const peak = (returns.length * width) / (deviation * Math.sqrt(2 * Math.PI));
  const normalAt = (value: number): number => peak * Math.exp(-0.5 * ((value - mean) / deviation) ** 2);
  const bins = Array.from({ length: Math.floor(high / width) - first + 1 }, (_, bin) => {
    const from = (first + bin) * width;
    let sum = 0;
    for (let sample = 0.5; sample < SAMPLES_PER_BIN; sample++)
      sum += normalAt(from + (sample * width) / SAMPLES_PER_BIN);
    return { from, to: from + width, count: 0, normalCount: sum / SAMPLES_PER_BIN };
  });
  for (const value of returns) bins[Math.floor(value / width) - first].count++;
  return { bins, normalAt };
}

/** The least of 1, 2 or 5 times a power of ten that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}
