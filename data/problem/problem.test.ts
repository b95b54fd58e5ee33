import { describe, expect, test } from 'vitest';
import { readPanel, referenceCases, referenceSettings } from '../../testing/reference-cases.ts';
import { hasSharedData } from '../../testing/shared-data.ts';
import { letters, limitedProblem, smallHistory } from '../../testing/small-problem.ts';
import { crraPreset, investorPresets, paperPresets } from './presets.ts';
import { buildProblem, withPreferences } from './problem.ts';
import { portfolioScore } from './score.ts';

const history = smallHistory(letters(4));
const withReturns = (...series: number[][]) => ({
  ...smallHistory(letters(series.length)),
  returns: series.map((values) => Float64Array.from(values)),
});

describe.skipIf(!hasSharedData)('on the reference panels', () => {
  test('the scale and the score of the best known weights agree in every case', async () => {
    for (const reference of referenceCases) {
      const problem = buildProblem(await readPanel(reference.file), referenceSettings(reference));
      const weights = problem.assets.map((asset) => reference.weights[asset] ?? 0);
      expect(problem.scale / reference.scale).toBeCloseTo(1, 11);
      // The weights are given to nine decimals.
      expect(Math.abs(portfolioScore(problem, weights) - reference.bestScore) / problem.scale).toBeLessThan(1e-6);
    }
  });

  test("the paper's presets are the preferences of its Table 5", () => {
    const known = referenceCases.map(({ prefs }) => prefs.join());
    expect(paperPresets.filter(({ preferences }) => known.includes(preferences.join()))).toHaveLength(13);
  });
});

test.each([
  [[0, 0, 0, 0], /All four preferences are zero/],
  [[1, 1, -0.5, 1], /The skewness preference is -0.5/],
  [[1, NaN, 0, 1], /variance preference is NaN|preferences\[1\] must be a number/],
])('refuses the preferences %j', (preferences, message) => {
  expect(() => limitedProblem(history, {}, { preferences })).toThrow(message);
  expect(() => withPreferences(limitedProblem(history, {}), preferences)).toThrow(message);
});

test('a moment that is rounding noise is left out, with a note', () => {
  const symmetric = withReturns([0.11, 0.31, 0.21, 0.21], [0.07, 0.01, 0.13, 0.07]);
  const problem = limitedProblem(symmetric, {}, { preferences: [1, 1, 1, 1] });
  expect(problem.coefficients.map((coefficient) => coefficient > 0)).toEqual([true, true, false, true]);
  expect(problem.scale).toBeCloseTo(0.75, 14);
  expect(problem.notes).toEqual([expect.stringMatching(/skewness is no more than rounding noise/)]);
  expect(withPreferences(problem, [1, 1, 0, 1]).notes).toEqual([]);
});

test.each(['balanced', 'raw'] as const)('constant returns leave a usable scale under %s scaling', (scaling) => {
  expect(limitedProblem(withReturns([0.1, 0.1, 0.1]), {}, { preferences: [0, 1, 1, 0], scaling }).scale).toBe(1);
});

test('changing the preferences gives what building again would', () => {
  const limits = { maxWeight: 0.5, cash: { rate: 0.02 } };
  const estimators = { halfLife: 12 };
  expect(withPreferences(limitedProblem(history, limits, { estimators }), [4, 3, 2, 1], 'raw')).toEqual(
    limitedProblem(history, limits, { estimators, preferences: [4, 3, 2, 1], scaling: 'raw' }),
  );
});

test('cash and a benchmark column change the score of no portfolio', () => {
  const plain = limitedProblem(smallHistory(letters(3)), {});
  const extended = limitedProblem(history, { benchmark: 'D', cash: { rate: 0.06 } });
  expect(extended.assets).toEqual(['A', 'B', 'C', 'Cash']);
  expect(extended.model.mean[3]).toBe(0.005);
  expect(portfolioScore(extended, [0.2, 0.3, 0.5, 0])).toBe(portfolioScore(plain, [0.2, 0.3, 0.5]));
  expect(structuredClone(extended)).toEqual(extended);
});

test('a column called Cash keeps its name', () => {
  expect(limitedProblem(smallHistory(['CASH', 'B']), { cash: { rate: 0 } }).assets).toEqual([
    'CASH',
    'B',
    'Cash (riskless)',
  ]);
});

test('risk aversion 10 gives k = (1, 5, 110/6, 55), and every preset sums to 1', () => {
  const { preferences } = crraPreset(10);
  expect(preferences.map((preference) => preference / preferences[0])).toEqual(
    [1, 5, 110 / 6, 55].map((k) => expect.closeTo(k, 12)),
  );
  expect(() => crraPreset(-1)).toThrow(/risk aversion is -1/);
  for (const preset of [...investorPresets, ...paperPresets])
    expect(preset.preferences.reduce((a, b) => a + b)).toBeCloseTo(1, 14);
});
