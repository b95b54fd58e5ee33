export type DecimalMark = 'point' | 'comma';

/** Up to this many digits, a number and its power of ten are exact, and so their quotient is rounded correctly. */
const EXACT_DIGITS = 15;
/** Thousands come in threes, or in the Indian way: twos and a last three. */
const GROUPED = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d*)?(?:e[+-]?\d+)?$/i,
};
export const CURRENCY_CODES =
  'USD|EUR|GBP|GBp|GBX|JPY|CHF|CAD|AUD|NZD|CNY|RMB|HKD|SGD|INR|KRW|TWD|BRL|MXN|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|TRY|RUB|ILS|THB|IDR|MYR|PHP|VND|AED|SAR|ARS|CLP|COP|RON|UAH|PKR|EGP|NGN';
const CURRENCY = `(?:[A-Z]{0,2}\\p{Sc}|${CURRENCY_CODES}|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|Rp\\.?|RM|TL|руб\\.?|円|元|원)`;
/** A sign may stand before or after the currency, or after the number, as ledgers print it. */
const DECORATED = new RegExp(
  `^([+-]?) ?(?:${CURRENCY}|%)? ?([+-]?) ?([\\d.,](?:[\\d.,' ]*[\\d.,])?(?:[eE][+-]?\\d+)?)(-?) ?(?:${CURRENCY}|%|p)?$`,
  'u',
);
const MAX_NUMBER_LENGTH = 64;
const MISSING =
  /^(?:|[-–—.?*_]+|:|n[./]?[acdv]\.?|k\.a\.|s\.o\.|s\/d|nan|nat|null|none|nil|missing|undefined|no data|<na>|\\n|@na|#.*|\$\$er.*|\p{Sc} ?-|- ?\p{Sc})$/iu;

/** Whether a trimmed cell is empty or one of the usual markers for no value: NA, null, #N/A, a dot, a dash. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function hasPercentSign(cell: string): boolean {
  return cell.includes('%') || cell.includes('％');
}

/**
 * A number as people write it, or NaN. It may have thousands marks, a currency, or brackets for a minus sign.
 * A percent sign divides by 100.
 */
export function parseNumber(cell: string, decimal: DecimalMark = 'point'): number {
  if (cell.length > MAX_NUMBER_LENGTH) return NaN;
  const simple = parsePlain(cell, decimal === 'point' ? '.' : ',');
  if (!Number.isNaN(simple)) return simple;
  if (!/[\d０-９]/.test(cell)) return NaN;
  const text = cell
    .normalize('NFKC')
    .trim()
    .replace(/[−–‒‐]/g, '-')
    .replace(/’/g, "'")
    .replace(/^'/, '');
  const bracketed = /^[^()]*\([^()]+\) ?\D?$/.test(text);
  const match = DECORATED.exec(bracketed ? text.replace('(', '-').replace(')', '').trim() : text);
  if (!match) return NaN;
  const [, outerSign, innerSign, digits, trailingSign] = match;
  const sign = outerSign + innerSign + trailingSign;
  if (sign.length > 1 || !GROUPED[decimal].test(digits)) return NaN;
  const plain = decimal === 'point' ? digits.replace(/[, ']/g, '') : digits.replace(/[. ']/g, '').replace(',', '.');
  const value = Number(sign + plain) / (hasPercentSign(text) ? 100 : 1);
  return Number.isFinite(value) ? value : NaN;
}

/** Digits, with at most a minus sign and a decimal mark, or NaN. Nearly every cell is such, so this is the fast way. */
function parsePlain(cell: string, mark: string): number {
  const start = cell[0] === '-' ? 1 : 0;
  let [whole, digits, scale] = [0, 0, 0];
  for (let at = start; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      whole = 10 * whole + digit;
      scale *= 10;
      digits++;
    } else if (cell[at] === mark && scale === 0) scale = 1;
    else return NaN;
  }
  if (digits > EXACT_DIGITS) return Number(cell.replace(mark, '.'));
  return digits === 0 ? NaN : (start ? -whole : whole) / (scale || 1);
}

/** Whether a cell is a number under either decimal mark. */
export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, 'point')) || !Number.isNaN(parseNumber(cell, 'comma'));
}

/** What one cell says of the decimal mark: `either` for 1.234, which has two readings; null where it says nothing. */
export function decimalEvidence(cell: string): DecimalMark | 'either' | null {
  if (!cell.includes('.') && !cell.includes(',')) return null;
  const fitsPoint = !Number.isNaN(parseNumber(cell, 'point'));
  const fitsComma = !Number.isNaN(parseNumber(cell, 'comma'));
  if (fitsPoint) return fitsComma ? 'either' : 'point';
  return fitsComma ? 'comma' : null;
}

/** The decimal mark of a column: that of the first cell with one reading; `either` if all with a mark have two. */
export function detectDecimalMark(cells: Iterable<string>): DecimalMark | 'either' | null {
  let found: 'either' | null = null;
  for (const cell of cells) {
    const evidence = decimalEvidence(cell);
    if (evidence === 'either') found = evidence;
    else if (evidence) return evidence;
  }
  return found;
}
