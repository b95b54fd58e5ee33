import type { Frequency } from '../history.ts';
import { DAY, HOUR, type DatePrecision } from '../text/dates.ts';

/** Times are milliseconds since 1970: UTC instants for `time`, and otherwise the midnight that starts the date. */
export type Precision = DatePrecision | 'time';
export type Period = Exclude<Frequency, 'hourly' | 'unknown'>;

/** The range of the typical step, in days, for each frequency. */
const STEPS: Record<Exclude<Frequency, 'unknown'>, [number, number]> = {
  hourly: [0.99 / 24, 1.01 / 24],
  daily: [0.9, 4],
  weekly: [5, 9],
  monthly: [26, 35],
  quarterly: [85, 96],
  yearly: [350, 380],
};
const PERIODS_PER_YEAR = { weekly: 52, monthly: 12, quarterly: 4, yearly: 1 };
const TRADING_DAYS = 252;
const CALENDAR_DAYS = 365;
const TRADING_HOURS = 7;

export function formatTime(time: number, precision: Precision): string {
  const stamp = new Date(time).toISOString();
  return precision === 'time' ? `${stamp.slice(0, 19)}Z` : stamp.slice(0, { year: 4, month: 7, day: 10 }[precision]);
}

/** The lower median; NaN of nothing. */
export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1] ?? NaN;
}

/** The finite values, each once, in order. */
export function sortedDistinct(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values)
    .sort()
    .filter((value, index, sorted) => value !== sorted[index - 1] && Number.isFinite(value));
}

/** The median step between sorted times. */
export function typicalStep(times: Float64Array): number {
  return median(times.subarray(1).map((time, index) => time - times[index]));
}

/** How much of their span sorted times fill at their typical step: 1 for a full calendar, 5/7 for weekdays. */
export function regularity(times: Float64Array): number {
  return times.length < 2 ? 1 : Math.min(1, ((times.length - 1) * typicalStep(times)) / (times.at(-1)! - times[0]));
}

export function frequencyOf(times: Float64Array): Frequency {
  const days = typicalStep(times) / DAY;
  const match = Object.entries(STEPS).find(([, [least, most]]) => days >= least && days <= most);
  return (match?.[0] as Frequency | undefined) ?? 'unknown';
}

/** The factor that annualizes. Daily data have 365 periods where both Saturdays and Sundays occur, and otherwise 252. */
export function periodsPerYear(frequency: Frequency, times: Float64Array | null): number {
  if (frequency in PERIODS_PER_YEAR) return PERIODS_PER_YEAR[frequency as keyof typeof PERIODS_PER_YEAR];
  if (!times) return TRADING_DAYS * (frequency === 'hourly' ? TRADING_HOURS : 1);
  const counts = weekdayCounts(times);
  const roundTheClock = frequency !== 'daily' && times.length * typicalStep(times) > 0.95 * (times.at(-1)! - times[0]);
  const days =
    Math.min(counts[0], counts[6]) > 0.07 * times.length || (roundTheClock && counts[0] + counts[6] > 0)
      ? CALENDAR_DAYS
      : TRADING_DAYS;
  if (frequency === 'daily') return days;
  if (typicalStep(times) < 12 * HOUR + 1) return days * median(barsEachDay(times));
  if (frequency === 'hourly') return days * TRADING_HOURS;
  return Number(((365.25 * DAY * (times.length - 1)) / (times.at(-1)! - times[0])).toPrecision(3));
}

/** Sunday first. */
export function weekdayCounts(times: Float64Array): number[] {
  const counts = Array.from({ length: 7 }, () => 0);
  for (const time of times) counts[weekday(time)]++;
  return counts;
}

export function weekday(time: number): number {
  return (((Math.floor(time / DAY) + 4) % 7) + 7) % 7;
}

/** The same number for all times in one calendar period. Weeks run from Monday to Sunday. */
export function periodNumber(time: number, period: Period): number {
  const day = Math.floor(time / DAY);
  if (period === 'daily') return day;
  if (period === 'weekly') return Math.floor((day + 3) / 7);
  const date = new Date(time);
  return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / (12 / PERIODS_PER_YEAR[period]));
}

/** Without the first and the last day, which may be cut short, unless there are no others. */
function barsEachDay(times: Float64Array): number[] {
  const bars = new Map<number, number>();
  for (const time of times) bars.set(Math.floor(time / DAY), (bars.get(Math.floor(time / DAY)) ?? 0) + 1);
  const counts = [...bars.values()];
  return counts.length > 2 ? counts.slice(1, -1) : [Math.max(...counts)];
}
