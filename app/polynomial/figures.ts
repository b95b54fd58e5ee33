import { formatNumber, MISSING } from '../components/format.ts';

/** Enough to tell a value from a bound one part in a million away. */
const DIGITS = 8;

/** Without trailing zeros. */
export function formatFigure(value: number | null, digits: number = DIGITS): string {
  if (value === null) return MISSING;
  return formatNumber(Number(value.toPrecision(digits)), digits).replace(/(?:(\.\d*[1-9])|\.)0*(?=e|$)/, '$1');
}
