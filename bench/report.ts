/** Prints a suite's results as Markdown, ready for docs/performance.md. Progress goes to standard error. */

export interface Target {
  work: string;
  target: string;
  figure: string;
  /** Null where the figure could not be measured, as when a peer is missing. */
  met: boolean | null;
}

export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

export function printTargets(targets: readonly Target[]): void {
  const verdict = (met: boolean | null): string => (met === null ? 'not measured' : met ? 'met' : '**missed**');
  const rows = targets.map(({ work, target, figure, met }) => [work, target, figure, verdict(met)]);
  printTable('Targets', ['Work', 'Target', 'Measured', 'Verdict'], rows);
}

export function printNote(text: string): void {
  console.log(`\n${text}`);
}

export function printProgress(text: string): void {
  console.error(`  ${text}`);
}

/** Three significant digits, in ms below one second. */
export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${significant(seconds * 1000)} ms` : `${significant(seconds)} s`;
}

export function formatRatio(ratio: number): string {
  return `${significant(ratio)}×`;
}

export function formatBytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)} MB`;
}

function significant(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}
