import { periodLabel } from '../../solver-worker/analysis/figures.ts';

const MOST_TICKS = 10;
const LEAST_TICKS = 3;
/** The lengths of "2008", "2008-10" and "2008-10-17". */
const DATE_PREFIXES = [4, 7, 10];

export interface AxisTicks {
  ticks: number[];
  tickFormatter: (at: number) => string;
}

/** Ticks for the periods `from` to `to`: where a year begins, or over a short span a month or a day. */
export function dateTicks(dates: readonly string[] | null, from: number, to: number): AxisTicks {
  const periods = Array.from({ length: to - Math.max(0, from) + 1 }, (_, offset) => Math.max(0, from) + offset);
  for (const length of dates ? DATE_PREFIXES : []) {
    const tickFormatter = (period: number): string => dates![period]?.slice(0, length) ?? '';
    const starts = periods.filter((period) => period > 0 && tickFormatter(period) !== tickFormatter(period - 1));
    if (starts.length >= LEAST_TICKS) return { ticks: thinned(starts, MOST_TICKS), tickFormatter };
  }
  return { ticks: thinned(periods, MOST_TICKS / 2), tickFormatter: (period) => periodLabel(dates, period) };
}

/** Every k-th item from the first, for the least k that leaves at most `most`. */
export function thinned<Item>(items: readonly Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, index) => index % stride === 0);
}
