export const MISSING = '–';

const integerFormat = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

/** 1.234 as "1.23", with a true minus sign and never a negative zero. */
export function formatFixed(value: number, decimals: number = 2): string {
  if (!Number.isFinite(value)) return MISSING;
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** 0.1234 as "12.3%". */
export function formatPercent(value: number, decimals: number = 1): string {
  return Number.isFinite(value) ? `${formatFixed(100 * value, decimals)}%` : MISSING;
}

/** 0.00000012 as "1.2e−7". */
export function formatScientific(value: number, decimals: number = 1): string {
  if (!Number.isFinite(value)) return MISSING;
  return value === 0 ? '0' : value.toExponential(decimals).replace('e+', 'e').replaceAll('-', '−');
}

/** Any number, to so many significant digits. */
export function formatNumber(value: number, digits: number = 4): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e15) return formatInteger(value);
  if (!(size >= 1e-3 && size < 1e9)) return formatScientific(value, digits - 1);
  return formatFixed(value, Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
}

/** 1440 as "1,440". */
export function formatInteger(value: number): string {
  return Number.isFinite(value) ? integerFormat.format(Math.round(value) || 0).replace('-', '−') : MISSING;
}

/** "1 asset", "20 assets". */
export function formatCount(count: number, noun: string): string {
  return `${formatInteger(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "40 ms", "2.5 s". */
export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${formatFixed(seconds, 1)} s`;
}
