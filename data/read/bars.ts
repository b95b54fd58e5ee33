import { detectDecimalMark, parseNumber } from '../text/numbers.ts';
import { median } from './calendar.ts';
import type { Column } from './columns.ts';
import type { Table } from './tables.ts';

const SAMPLE_ROWS = 200;
const MIN_ROWS = 8;
/** The four prices are looked for among the first few columns. */
const CANDIDATES = 6;
const MAX_COLUMNS = 12;

/**
 * The closing price among columns whose headings say nothing, or null if they are not bars. In bars, two columns
 * enclose two others in every row and touch them in some, and each open lies near the close before it.
 */
export function findCloseByShape({ grid, rows }: Table, columns: Column[], times: Float64Array): Column | null {
  if (columns.length < 4 || columns.length > MAX_COLUMNS) return null;
  const order = [...times.subarray(0, SAMPLE_ROWS).keys()].toSorted((a, b) => times[a] - times[b]);
  const candidates = columns.slice(0, CANDIDATES).map((column) => {
    const mark = detectDecimalMark(column.sample) === 'comma' ? 'comma' : 'point';
    return { column, values: order.map((index) => parseNumber(grid.cell(rows[index], column.index), mark)) };
  });
  for (let start = 0; start + 4 <= candidates.length; start++) {
    const four = candidates.slice(start, start + 4);
    const complete = [...order.keys()].filter((row) => four.every(({ values }) => values[row] > 0));
    if (complete.length < MIN_ROWS) continue;
    const prices = four.map(({ column, values }) => ({ column, values: complete.map((row) => values[row]) }));
    const encloses = (sign: number): (typeof prices)[number] | undefined =>
      prices.find((edge) =>
        prices.every((other) => other.values.every((value, row) => sign * (edge.values[row] - value) >= 0)),
      );
    const [high, low] = [encloses(1), encloses(-1)];
    const [first, second] = prices.filter((price) => price !== high && price !== low);
    if (!high || !low || high === low) continue;
    const rises = first.values.filter((value, row) => value < second.values[row]).length / complete.length;
    const jump = (open: number[], close: number[]): number =>
      median(open.slice(1).map((value, row) => Math.abs(value - close[row])));
    const [forward, backward] = [jump(first.values, second.values), jump(second.values, first.values)];
    const range = median(high.values.map((value, row) => value - low.values[row]));
    const drift = jump(second.values, second.values);
    if (
      rises > 0.1 &&
      rises < 0.9 &&
      range < 8 * drift &&
      Math.min(forward, backward) < 0.7 * Math.max(forward, backward)
    ) {
      return (forward < backward ? second : first).column;
    }
  }
  return null;
}
