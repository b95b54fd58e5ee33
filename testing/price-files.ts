import {
  readHistory,
  tryReadHistory,
  type FailedReading,
  type Reading,
  type ReadOptions,
  type SourceFile,
} from '../data/read-history.ts';

type Files = string | Uint8Array | Record<string, string | Uint8Array>;

/** One file, called file.csv, or several by name. */
export function sourceFiles(files: Files): SourceFile[] {
  const named = typeof files === 'string' || files instanceof Uint8Array ? { 'file.csv': files } : files;
  return Object.entries(named).map(([name, contents]) => ({
    name,
    bytes: typeof contents === 'string' ? new TextEncoder().encode(contents) : contents,
  }));
}

export function read(files: Files, options?: ReadOptions): Promise<Reading> {
  return readHistory(sourceFiles(files), options);
}

/** The failure that the files must give. */
export async function refusal(files: Files, options?: ReadOptions): Promise<FailedReading> {
  const outcome = await tryReadHistory(sourceFiles(files), options);
  if (outcome.history)
    throw new Error(`The files were read, as ${outcome.kind} of ${outcome.history.assets.join(', ')}.`);
  return outcome;
}

/** Each asset's returns, to ten places. */
export function returnsOf({ history }: Reading): Record<string, number[]> {
  return Object.fromEntries(history.assets.map((asset, index) => [asset, Array.from(history.returns[index], tidy)]));
}

export function priceReturns(prices: readonly number[]): number[] {
  return prices.slice(1).map((price, index) => tidy(price / prices[index] - 1));
}

export function warningsOf({ notes }: Reading): string[] {
  return notes.filter((note) => note.level === 'warning').map((note) => note.text);
}

/** ISO dates from `start` on, `step` days apart. A step of 1 skips weekends. */
export function isoDates(start: string, count: number, step: number = 1): string[] {
  const dates: string[] = [];
  for (const day = new Date(start); dates.length < count; day.setUTCDate(day.getUTCDate() + step)) {
    if (step > 1 || day.getUTCDay() % 6 !== 0) dates.push(day.toISOString().slice(0, 10));
  }
  return dates;
}

function tidy(value: number): number {
  return Number(value.toFixed(10)) + 0;
}
