/** Twelve days of two assets, with the pieces from which to write them in any layout. */
import { isoDates } from './price-files.ts';

export const A = [101.25, 103.5, 102.75, 104.1, 101.9, 105.35, 106.2, 104.85, 107.4, 108.15, 106.6, 109.3];
export const B = [48.5, 47.25, 49.1, 50.65, 50.2, 48.95, 51.3, 52.45, 51.8, 53.05, 52.15, 54.4];
export const DATES = isoDates('2024-03-04', A.length);

export const ROWS = DATES.map((iso, index) => {
  const [year, month, day] = iso.split('-');
  const [a, b] = [A[index], B[index]];
  const open = Number(((A[index - 1] ?? 101) + 0.1).toFixed(2));
  const [high, low] = [(Math.max(open, a) + 0.4).toFixed(2), (Math.min(open, a) - 0.3).toFixed(2)];
  const volume = 1_000_000 + 77_777 * ((index * 7) % 5);
  const change = index === 0 ? 0.004 : a / A[index - 1] - 1;
  const unix = Date.parse(iso) / 1000;
  return {
    iso,
    year,
    month,
    day,
    a,
    b,
    open,
    high,
    low,
    volume,
    change,
    index,
    unix,
    us: `${month}/${day}/${year}`,
    eu: `${day}/${month}/${year}`,
    compact: year + month + day,
    ohl: `${open},${high},${low}`,
  };
});
type Row = (typeof ROWS)[number];
export const table = (head: string, line: (row: Row) => string, foot = ''): string =>
  [...(head ? [head] : []), ...ROWS.map(line), foot].join('\n');
export const european = (text: string): string => text.replaceAll(',', ';').replaceAll('.', ',');
