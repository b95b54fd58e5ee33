import { expect, it } from 'vitest';
import { seededRandom } from '../../data/random.ts';
import { histogramOf } from './histogram.ts';

it('counts every period once, an outlier too', () => {
  const returns = Float64Array.from({ length: 500 }, seededRandom(3).normal)
    .map((value) => 0.01 * value)
    .with(7, -0.6);
  const { bins } = histogramOf(returns)!;
  for (const { from, to, count } of bins)
    expect(returns.filter((value) => value >= from && value < to)).toHaveLength(count);
  expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(500);
});

it('gives normal counts that match the table of the normal distribution', () => {
  const returns = Float64Array.from({ length: 10_000 }, (_, period) => (period % 2 ? 1 : -1));
  const withinOne = histogramOf(returns)!.bins.filter(({ from, to }) => Math.abs(from + to) < 2);
  expect(withinOne.reduce((sum, { normalCount }) => sum + normalCount, 0) / 10_000).toBeCloseTo(0.6827, 3);
});

it('has nothing to show for a constant return', () => {
  expect(histogramOf(new Float64Array(10).fill(0.001))).toBeNull();
});
