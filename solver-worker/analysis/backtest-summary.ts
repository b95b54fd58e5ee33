import { percent } from '../../data/limits/requirement.ts';
import { counted } from '../../data/text/words.ts';
import type { Track, Trade } from './account.ts';
import type { Backtest } from './backtest.ts';
import { periodLabel } from './figures.ts';
import { performanceOf, type Performance } from './statistics.ts';

export interface TrackSummary extends Track, Performance {
  /** Purchases plus sales a year, as a share of wealth, the opening purchase aside. Null for a benchmark. */
  annualTurnover: number | null;
  /** Costs a year, as a share of wealth, the opening purchase included. Null for a benchmark. */
  annualCost: number | null;
}

export function summarizeTrack(track: Track, { periodsPerYear, riskFreeRate }: Backtest): TrackSummary {
  const years = track.returns.length / periodsPerYear;
  const perYear = (amounts: number[]): number | null =>
    track.kind === 'benchmark' ? null : amounts.reduce((sum, amount) => sum + amount, 0) / years;
  const opening = track.trades.findIndex(({ traded }) => traded > 0);
  return {
    ...track,
    ...performanceOf(track.returns, periodsPerYear, riskFreeRate),
    annualTurnover: perYear(track.trades.slice(opening + 1).map(({ traded }) => traded)),
    annualCost: perYear(track.trades.map(({ cost }) => cost)),
  };
}

/** All that a reader should know before trusting the figures. */
export function backtestNotes({ notes, outOfSample, inSample }: Backtest): string[] {
  const trackNotes = (track: Track, name: string): string[] => {
    const note = (status: Trade['status'], text: (share: string) => string): string[] => {
      const count = track.trades.filter((trade) => trade.status === status).length;
      return count > 0 ? [`${name}: ${text(`${count} of ${track.trades.length} rebalances`)}`] : [];
    };
    return [
      ...note('gap', (share) => `at ${share} the weights are the best found, but not proven best.`),
      ...note('kept', (share) => `at ${share} no portfolio was found within the limits, so nothing was traded.`),
      ...(track.returns.includes(-1) ? [`${name}: all the money was lost.`] : []),
    ];
  };
  return [
    ...notes,
    ...outOfSample.flatMap((track) => trackNotes(track, track.name)),
    ...inSample.flatMap((track) => trackNotes(track, `${track.name}, in sample`)),
  ];
}

export function describeBacktest({ options, rebalances }: Backtest, dates: readonly string[] | null): string {
  const { window, growing, rebalanceEvery, costRate } = options;
  const span = [window, rebalances.at(-1)!.to - 1].map((period) => periodLabel(dates, period)).join(' to ');
  return (
    `${span}: ${counted(rebalances.length, 'rebalance')}, one every ` +
    `${rebalanceEvery === 1 ? 'period' : `${rebalanceEvery} periods`}, trained on ` +
    `${growing ? `all earlier periods (${window} at first)` : `the ${window} periods before`}, ` +
    `paying ${costRate === null ? 'the costs in the limits' : `${percent(costRate)} of each purchase and sale`}.`
  );
}
