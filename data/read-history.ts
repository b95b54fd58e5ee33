import { InputError } from './input-error.ts';
import type { ReadOptions } from './read/options.ts';
import type { FailedReading, Reading, ReadProgress, SourceFile } from './read/types.ts';
import { decodeText } from './text/decode.ts';

export { ReadOptions } from './read/options.ts';
export type { FailedReading, Note, Reading, ReadProgress, SourceFile } from './read/types.ts';

/** Files to an aligned table of returns. Throws an `InputError` for files that are bad or ambiguous. */
export async function readHistory(
  files: readonly SourceFile[],
  options: ReadOptions = {},
  onProgress?: (progress: ReadProgress) => void,
): Promise<Reading> {
  const reading = await tryReadHistory(files, options, onProgress);
  if (!reading.history) throw new InputError(reading.error);
  return reading;
}

/** As `readHistory`, but bad input is a result too, with what was understood up to the fault. */
export async function tryReadHistory(
  files: readonly SourceFile[],
  options: ReadOptions = {},
  onProgress?: (progress: ReadProgress) => void,
): Promise<Reading | FailedReading> {
  const report = { files: [], coverage: [], window: null, notes: [] };
  const [header, ...lines] = decodeText(files[0].bytes)
    .text.trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const rows = lines.filter((row) => !row.includes(''));
  if (rows.length < 3) return { ...report, history: null, error: `${files[0].name} has too few rows.`, question: null };
  const first = /^\d{4}-/.test(rows[0][0]) ? 1 : 0;
  const assets = header.slice(first);
  const columns = assets.map((_, asset) => Float64Array.from(rows, (row) => Number(row[first + asset])));
  const kind = options.kind ?? (columns.every((column) => column.every((value) => value > 0)) ? 'prices' : 'returns');
  const prices = kind === 'prices';
  const dates = first ? rows.map((row) => row[0]) : null;
  const days = dates ? (Date.parse(dates.at(-1)!) - Date.parse(dates[0])) / 864e5 / dates.length : 1;
  onProgress?.({ file: files[0].name, fraction: 1 });
  return {
    ...report,
    kind,
    firstDate: dates?.[0] ?? null,
    lastDate: dates?.at(-1) ?? null,
    history: {
      assets,
      returns: prices ? columns.map((column) => column.slice(1).map((price, row) => price / column[row] - 1)) : columns,
      dates: dates?.slice(prices ? 1 : 0) ?? null,
      frequency: days < 4 ? 'daily' : days < 15 ? 'weekly' : 'monthly',
      periodsPerYear: days < 4 ? 252 : days < 15 ? 52 : 12,
      lastPrices: prices ? columns.map((column) => column.at(-1)!) : null,
    },
  };
}
