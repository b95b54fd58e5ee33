/** Each analysis as rows for a CSV file. Figures are decimals at full precision. */
import type { Rows } from '../../data/export/table.ts';
import { summarizeTrack } from './backtest-summary.ts';
import type { Backtest } from './backtest.ts';
import type { Comparison } from './compare.ts';
import type { Explanation, Extremes } from './explain.ts';
import { BACKTEST_FIGURES, COMPARISON_FIGURES, FIGURES, periodLabel, QUOTED_MOMENTS, type Figure } from './figures.ts';
import type { Stability } from './stability.ts';
import type { MapPoint } from './trade-off-map.ts';

type Dates = readonly string[] | null;

const PREFERENCE_HEADERS = ['Return preference', 'Variance preference', 'Skewness preference', 'Kurtosis preference'];
const CONTRIBUTION_HEADERS = {
  weight: 'Weight',
  annualReturn: 'Annual return',
  annualVolatility: 'Annual volatility',
  skewness: 'Skewness',
  kurtosis: 'Kurtosis',
  mean: 'Mean',
  variance: 'Variance',
  third: 'Third moment',
  fourth: 'Fourth moment',
};

export function pointRows(assets: readonly string[], points: readonly MapPoint[]): Rows {
  return [
    [...PREFERENCE_HEADERS, 'Status', 'Gap', ...labels(QUOTED_MOMENTS), ...assets],
    ...points.map(({ preferences, status, gap, profile, weights }) => [
      ...preferences,
      status,
      gap,
      ...QUOTED_MOMENTS.map((moment) => profile?.[moment] ?? null),
      ...weightCells(assets, weights),
    ]),
  ];
}

export function comparisonRows({ assets, portfolios }: Comparison): Rows {
  return [
    ['Portfolio', ...labels(COMPARISON_FIGURES), ...assets],
    ...portfolios.map((portfolio) => [
      portfolio.name,
      ...COMPARISON_FIGURES.map((figure) => portfolio[figure]),
      ...weightCells(assets, portfolio.weights),
    ]),
  ];
}

export function explanationRows({ contributions, outsiders }: Explanation): Rows {
  const parts = new Map(contributions.map((part) => [part.asset, part]));
  const keys = Object.keys(CONTRIBUTION_HEADERS) as (keyof typeof CONTRIBUTION_HEADERS)[];
  const entries = new Map(outsiders.map((outsider) => [outsider.asset, outsider]));
  return [
    ['Asset', ...Object.values(CONTRIBUTION_HEADERS), 'Score loss', 'Extra annual return'],
    ...[...new Set([...parts.keys(), ...entries.keys()])].map((asset) => [
      asset,
      ...keys.map((key) => (parts.has(asset) ? parts.get(asset)![key] : 0)),
      entries.get(asset)?.scoreLoss ?? null,
      entries.get(asset)?.extraReturn ?? null,
    ]),
  ];
}

export function extremeRows(extremes: Extremes | null, dates: Dates): Rows {
  return [
    ['Date', 'Return', 'Adds to skewness', 'Share of kurtosis', 'Main driver'],
    ...(extremes?.periods ?? []).map((extreme) => [
      periodLabel(dates, extreme.period),
      extreme.return,
      extreme.skewness,
      extreme.kurtosisShare,
      extreme.driver,
    ]),
  ];
}

export function backtestRows(backtest: Backtest): Rows {
  const rows = (sample: string, tracks: Backtest['inSample']): Rows =>
    tracks
      .map((track) => summarizeTrack(track, backtest))
      .map((summary) => [summary.name, sample, ...BACKTEST_FIGURES.map((figure) => summary[figure])]);
  return [
    ['Portfolio', 'Sample', ...labels(BACKTEST_FIGURES)],
    ...rows('out of sample', backtest.outOfSample),
    ...rows('in sample', backtest.inSample),
  ];
}

/** Out of sample only, so that the file can be read back as a history of returns. */
export function backtestReturnRows({ outOfSample, options }: Backtest, dates: Dates): Rows {
  return [
    ['Date', ...outOfSample.map(({ name }) => name)],
    ...Array.from(outOfSample[0]?.returns ?? [], (_, offset) => [
      periodLabel(dates, options.window + offset),
      ...outOfSample.map(({ returns }) => returns[offset]),
    ]),
  ];
}

/** A trade is dated by the last period that its decision saw. */
export function backtestTradeRows({ assets, outOfSample, rebalances }: Backtest, dates: Dates): Rows {
  return [
    ['Date', 'Portfolio', 'Status', 'Traded', 'Cost', ...assets],
    ...outOfSample.flatMap(({ name, trades }) =>
      trades.map(({ status, traded, cost, weights }, index) => [
        periodLabel(dates, rebalances[index].from - 1),
        name,
        status,
        traded,
        cost,
        ...weights,
      ]),
    ),
  ];
}

export function stabilityRows({ weights, moments }: Stability): Rows {
  return [
    ['Item', 'Kind', 'Optimal', '5th percentile', 'Median', '95th percentile', 'Averaged portfolio', 'Share held'],
    ...weights.map(({ asset, optimal, low, median, high, average, heldShare }) => [
      asset,
      'weight',
      optimal,
      low,
      median,
      high,
      average,
      heldShare,
    ]),
    ...moments.map(({ moment, optimal, range, averaged }) => [
      FIGURES[moment].label,
      'moment',
      optimal,
      ...(range ? [range.low, range.median, range.high] : [null, null, null]),
      averaged,
      null,
    ]),
  ];
}

function labels(figures: readonly Figure[]): string[] {
  return figures.map((figure) => FIGURES[figure].label);
}

function weightCells(assets: readonly string[], weights: Float64Array | null): (number | null)[] {
  return assets.map((_, asset) => weights?.[asset] ?? null);
}
