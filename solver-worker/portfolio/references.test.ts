import { describe, expect, test } from 'vitest';
import { buildProblem } from '../../data/problem/problem.ts';
import { portfolioScore } from '../../data/problem/score.ts';
import { defaultSettings } from '../../data/problem/settings.ts';
import { prove } from '../../testing/prove.ts';
import { readPanel, referenceCases, referenceSettings } from '../../testing/reference-cases.ts';
import { hasSharedData } from '../../testing/shared-data.ts';
import { descendFrom, findPortfolio } from './solve.ts';

const assetCount = (file: string) => Number(/_(\d+)_/.exec(file)![1]);
const files = [...new Set(referenceCases.map(({ file }) => file))];
const casesOf = (file: string) => referenceCases.filter((entry) => entry.file === file);

describe.skipIf(!hasSharedData)('real histories', () => {
  test.each(files.filter((file) => assetCount(file) <= 49))('%s: every case is proven and verified', async (file) => {
    const history = await readPanel(file);
    for (const reference of casesOf(file)) {
      const name = `${reference.prefs} ${reference.scaling}, capped at ${reference.maxWeight}`;
      const { result, verdict, lowestBound } = prove(history, referenceSettings(reference));
      expect(result.status, name).toBe('optimal');
      expect(result.scale / reference.scale, name).toBeCloseTo(1, 9);
      expect(result.score, name).toBeGreaterThanOrEqual(reference.bestScore - 1e-9 * reference.scale);
      expect(lowestBound, name).toBeGreaterThanOrEqual(reference.bestScore);
      expect(verdict, name).toMatchObject({ valid: true, status: 'optimal' });
    }
  });

  test.each(files)('%s: the first portfolio is already the best known', async (file) => {
    const history = await readPanel(file);
    for (const reference of casesOf(file)) {
      const { score } = findPortfolio(buildProblem(history, referenceSettings(reference)))!;
      expect(score, `${reference.prefs}`).toBeGreaterThanOrEqual(reference.bestScore - 1e-9 * reference.scale);
    }
  });

  test("highOrderPortfolios' stored answer", async () => {
    const preferences: [number, number, number, number] = [1, 5, 110 / 6, 55];
    const history = await readPanel('sp500_50_returns_no_dates.csv');
    const { result } = prove(history, { ...defaultSettings, preferences, scaling: 'raw' });
    const total = preferences.reduce((sum, preference) => sum + preference);
    const stored = { V8: 0.053925, V15: 0.010537, V19: 0.667072, V35: 0.02365, V49: 0.244815 } as Record<
      string,
      number
    >;
    expect(result.status).toBe('optimal');
    expect(result.score! * total).toBeCloseTo(0.00100287834, 10);
    history.assets.forEach((asset, index) => expect(result.weights![index]).toBeCloseTo(stored[asset] ?? 0, 3));
    expect(result.moments!.mean / 1.745569e-3).toBeCloseTo(1, 3);
    expect(result.moments!.variance / 1.476174e-4).toBeCloseTo(1, 3);
  });

  test('at most 5 of 20 assets agrees with the best of all 15,504 sets of five', async () => {
    const whole = await readPanel('sp500_20_weekly_prices.csv');
    const history = { ...whole, dates: null, returns: whole.returns.map((series) => series.slice(-104)) };
    // The score is concave here, so that one descent solves each set.
    const settings = { ...defaultSettings, preferences: [0.03, 0.7, 0.02, 0.25] as [number, number, number, number] };
    const free = buildProblem(history, settings);
    let [best, sets] = [-Infinity, 0];
    const visit = (upper: Float64Array, from: number, left: number) => {
      if (left > 0) for (let asset = from; asset < 20; asset++) visit(upper.with(asset, 1), asset + 1, left - 1);
      else {
        const { weights } = descendFrom({ ...free, mandate: { ...free.mandate, upper } }, upper)!;
        [best, sets] = [Math.max(best, portfolioScore(free, weights)), sets + 1];
      }
    };
    visit(new Float64Array(20), 0, 5);

    const { result, verdict } = prove(history, { ...settings, limits: { maxHoldings: 5 } });
    expect(sets).toBe(15_504);
    expect(findPortfolio(free)!.weights.filter((weight) => weight > 0).length).toBeGreaterThan(5);
    expect(result.score).toBeCloseTo(best, 9);
    expect(verdict).toMatchObject({ valid: true, status: 'optimal' });
  });
});
