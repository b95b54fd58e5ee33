const WORDS: Record<string, string> = {
  returns: 'Simple returns',
  mixed: 'Prices and returns',
  decimal: 'Decimal: 0.01',
  percent: 'Percent: 1',
  dmy: 'Day first',
  mdy: 'Month first',
  ymd: 'Year first',
  rows: 'Down the rows',
  columns: 'Across the columns',
};

/** An option's value, as a label. */
export function wordFor(value: string): string {
  return WORDS[value] ?? value[0].toUpperCase() + value.slice(1).replace('-', ' ');
}
