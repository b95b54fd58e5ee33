import { describe, expect, it } from 'vitest';
import { effectiveHoldings, growthCurve, performanceOf, quantile } from './statistics.ts';

describe('performanceOf', () => {
  it('matches NumPy and SciPy on 50 weeks with a crash', () => {
    const returns = Float64Array.from({ length: 50 }, (_, t) => (((37 * t * t + 11 * t) % 101) - 52) / 1000);
    returns[7] = -0.15;
    returns[31] = 0.09;
    // scipy.stats.skew and kurtosis; VaR by numpy.quantile(method='inverted_cdf'); CVaR as the least value of
    // z + mean(max(loss − z, 0)) / 0.05; the drawdown over all pairs of dates.
    const expected = {
      annualReturn: -0.3016,
      growthRate: -0.28592711136467874,
      annualVolatility: 0.25942385143598024,
      skewness: -0.9607831173749759,
      excessKurtosis: 3.9982501553434693,
      sharpe: -1.3630203932395952,
      sortino: -1.5861536221640884,
      valueAtRisk: 0.052,
      conditionalValueAtRisk: 0.0912,
      maxDrawdown: 0.3044401712427429,
    };
    const performance = performanceOf(returns, 52, 0.001);
    for (const [name, value] of Object.entries(expected)) expect(performance[name], name).toBeCloseTo(value, 12);
  });

  it('matches the four quarters worked out in the docs', () => {
    const performance = performanceOf(Float64Array.of(0.1, -0.2, 0.1, 0.2), 4);
    expect(performance.annualReturn).toBeCloseTo(0.2, 14);
    expect(performance.growthRate).toBeCloseTo(1.1 * 0.8 * 1.1 * 1.2 - 1, 14);
    expect(performance.annualVolatility).toBeCloseTo(Math.sqrt(0.12), 14);
    expect(performance.skewness).toBeCloseTo(-8 / 9, 14);
    expect(performance.excessKurtosis).toBeCloseTo(-22 / 27, 14);
    expect(performance.sortino).toBeCloseTo(1, 14);
    expect(performance.maxDrawdown).toBeCloseTo(0.2, 14);
  });

  it('takes exactly five periods of a hundred as the tail', () => {
    const performance = performanceOf(
      Float64Array.from({ length: 100 }, (_, t) => (t - 50) / 100),
      12,
    );
    expect(performance.valueAtRisk).toBe(0.46);
    expect(performance.conditionalValueAtRisk).toBeCloseTo(0.48, 14);
  });

  it('counts a fall in the first period as a drawdown', () => {
    expect(performanceOf(Float64Array.of(-0.3, 0.1, 0.1), 12).maxDrawdown).toBeCloseTo(0.3, 14);
  });

  it('gives no ratio and no shape for a constant series', () => {
    expect(performanceOf(new Float64Array(30).fill(0.001), 12)).toMatchObject({
      skewness: null,
      excessKurtosis: null,
      sharpe: null,
      sortino: null,
      maxDrawdown: 0,
    });
  });

  it('treats a loss of everything as final', () => {
    const returns = Float64Array.of(0.1, -1.5, -2, 0.5);
    expect([...growthCurve(returns)]).toEqual([1, 1.1, 0, 0, 0]);
    expect(performanceOf(returns, 12)).toMatchObject({ growthRate: -1, maxDrawdown: 1 });
  });
});

it('counts effective holdings, with short positions by size', () => {
  expect(effectiveHoldings(Float64Array.of(0.25, 0.25, 0.25, 0.25, 0))).toBeCloseTo(4, 14);
  expect(effectiveHoldings(Float64Array.of(1, 1, -1))).toBeCloseTo(3, 14);
});

it('interpolates quantiles', () => {
  expect([0, 0.5, 0.9, 1].map((share) => quantile(Float64Array.of(1, 2, 4, 14), share))).toEqual([
    1,
    3,
    expect.closeTo(11, 12),
    14,
  ]);
});
