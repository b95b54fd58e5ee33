import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_TOLERANCE } from '../solver-worker/portfolio/types.ts';

export interface OutputFlags {
  json?: boolean;
}

export interface SolveFlags extends OutputFlags {
  tolerance: number;
  /** Seconds; undefined for no limit. */
  timeLimit?: number;
}

export function addJsonFlag(command: Command): Command {
  return command.option('--json', 'print one JSON object instead of text');
}

/** `--tolerance`, `--time-limit` and `--json`. */
export function addSolveFlags(command: Command): Command {
  command
    .option('--tolerance <gap>', 'the relative gap that counts as proven', parsePositive, DEFAULT_TOLERANCE)
    .option('--time-limit <seconds>', 'stop after this long, with the best answer so far', parseNonNegative);
  return addJsonFlag(command);
}

export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

export function parseNumber(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || !Number.isFinite(value)) throw new InvalidArgumentError(`"${text}" is not a number.`);
  return value;
}

export function parsePositive(text: string): number {
  const value = parseNumber(text);
  if (value <= 0) throw new InvalidArgumentError('It must be above 0.');
  return value;
}

export function parseNonNegative(text: string): number {
  const value = parseNumber(text);
  if (value < 0) throw new InvalidArgumentError('It must be 0 or more.');
  return value;
}

export function parseCount(text: string): number {
  const value = parseNumber(text);
  if (!Number.isInteger(value) || value < 1) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return value;
}

/** "1,0.5,-2" → [1, 0.5, -2]. */
export function parseNumberList(text: string): number[] {
  return text.split(',').map(parseNumber);
}
