/** The analyses' conclusions in words, the same in the page, the terminal and the report. */
import { list } from '../../data/text/words.ts';
import type { TrackSummary } from './backtest-summary.ts';
import type { Comparison } from './compare.ts';
import type { Extremes } from './explain.ts';
import { formatFigure, formatShare, type QuotedMoment } from './figures.ts';
import type { Profile } from './profile.ts';
import type { Jump } from './slider-path.ts';
import type { Stability } from './stability.ts';
import type { MapPoint } from './trade-off-map.ts';

/** A year; less rounds to 0.00%. */
const VISIBLE_RETURN = 5e-5;

export function tradeOffFinding({ tradeOff }: Comparison): string {
  if (!tradeOff) return 'Skewness and kurtosis play no part in this portfolio, so they cost nothing.';
  const { optimum, frontier, cost, proven } = tradeOff;
  const change = (moment: QuotedMoment): string =>
    `from ${formatFigure(moment, frontier[moment])} to ${formatFigure(moment, optimum[moment])}`;
  if (cost < VISIBLE_RETURN) {
    const claim = proven ? 'no allowed portfolio earns more' : 'no portfolio was found that earns more';
    return `The higher moments cost no return: at this volatility, ${claim}.`;
  }
  return (
    `The higher moments cost ${proven ? '' : 'at least '}${formatShare(cost, 2)} of return a year: with no more ` +
    `volatility than yours, a portfolio that ignores them earns ${formatFigure('annualReturn', frontier.annualReturn)}. ` +
    `In exchange, skewness goes ${change('skewness')} and excess kurtosis ${change('excessKurtosis')}.`
  );
}

export function localSearchFinding({ localSearch }: Comparison): string | null {
  if (!localSearch) return null;
  const { missed, shortfall, moved, profile } = localSearch;
  if (!missed) return 'An ordinary local search from equal weights does as well here, but proves nothing.';
  return (
    `An ordinary local search from equal weights would have missed this portfolio. It stops at a score that is lower ` +
    `by ${Number((100 * shortfall).toPrecision(2))}% of the score's typical size, with ${formatShare(moved, 0)} of the ` +
    `money placed differently (${describeProfile(profile)}).`
  );
}

export function extremesFinding({ periods, skewness, excessKurtosis, without }: Extremes, periodCount: number): string {
  const share = periods.reduce((sum, { kurtosisShare }) => sum + kurtosisShare, 0);
  const instead = (moment: keyof typeof without, actual: number): string =>
    `${formatFigure(moment, without[moment])} instead of ${formatFigure(moment, actual)}`;
  return (
    `The most extreme ${periods.length} of ${periodCount} periods make up ${formatShare(share, 0)} of the kurtosis. ` +
    `Without them, skewness would be ${instead('skewness', skewness)}, and excess kurtosis ` +
    `${instead('excessKurtosis', excessKurtosis)}.`
  );
}

export function jumpsFinding(jumps: readonly Jump[]): string {
  if (jumps.length === 0) return 'The weights change gradually, with no large jump.';
  const places = jumps.map(
    ({ position, moved, proven }) =>
      `${formatShare(position)} (${formatShare(moved, 0)} of the money moves${proven ? '' : '; not proven'})`,
  );
  return `The best portfolio jumps at ${list(places, places.length)}.`;
}

export function proofFinding(points: readonly MapPoint[]): string {
  const proven = points.filter(({ status }) => status === 'optimal').length;
  const empty = points.filter(({ weights }) => weights === null).length;
  if (points.length > 0 && points.every(({ status }) => status === 'infeasible'))
    return 'No portfolio meets the limits.';
  const lead = proven === points.length ? `All ${proven}` : `${proven} of ${points.length}`;
  return `${lead} points are proven best${empty > 0 ? `; at ${empty}, no portfolio was found within the limits` : ''}.`;
}

/** Both lists begin with the optimized portfolio. */
export function backtestFinding(outOfSample: readonly TrackSummary[], inSample: readonly TrackSummary[]): string {
  const growth = (track: TrackSummary): string => formatFigure('growthRate', track.growthRate);
  const baseline = (wanted: TrackSummary['kind']): string => growth(outOfSample.find(({ kind }) => kind === wanted)!);
  return (
    `Out of sample, your portfolio compounded at ${growth(outOfSample[0])} a year after costs, against ` +
    `${baseline('meanVariance')} for mean-variance and ${baseline('equalWeights')} for equal weights. ` +
    `With hindsight it would seem to earn ${growth(inSample[0])}.`
  );
}

export function stabilityFinding({ counts, typicalMove }: Stability): string {
  if (typicalMove === null) return `None of ${counts.resamples} resampled histories has a portfolio within the limits.`;
  return (
    `Over ${counts.solved} resampled histories, the best portfolio typically places ${formatShare(typicalMove, 0)} ` +
    'of the money differently from yours.'
  );
}

function describeProfile(profile: Profile): string {
  const quote = (moment: QuotedMoment): string => formatFigure(moment, profile[moment]);
  return (
    `return ${quote('annualReturn')}, volatility ${quote('annualVolatility')}, ` +
    `skewness ${quote('skewness')}, excess kurtosis ${quote('excessKurtosis')}`
  );
}
