import { InputError } from '../../data/input-error.ts';
import { estimateSdpBytes, MAX_SDP_BYTES } from './memory.ts';
import type { SdpBlock, SdpEntry, SdpProblem } from './problem.ts';

/** The method multiplies several numbers of the data together, which must not overflow. */
export const MAX_MAGNITUDE = 1e50;

/** The kernels check no index, so every entry is checked here. Returns the bytes that the solver will need. */
export function validateProblem({ blocks, objective, constraints }: SdpProblem): number {
  blocks.forEach(({ size }, block) => {
    if (!Number.isInteger(size) || size < 0) throw new InputError(`Block ${block} cannot have the size ${size}.`);
  });
  const stray = objective.find((entry) => !fits(entry, blocks));
  if (stray) throw entryError('The objective', stray);
  let entryCount = 0;
  constraints.forEach(({ entries, rhs }, index) => {
    if (!isInRange(rhs)) throw new InputError(`Constraint ${index} has the right-hand side ${rhs}.`);
    for (const entry of entries) if (!fits(entry, blocks)) throw entryError(`Constraint ${index}`, entry);
    entryCount += entries.length;
  });
  const bytes = estimateSdpBytes(blocks, constraints.length, entryCount);
  if (bytes > MAX_SDP_BYTES) {
    const gigabytes = (bytes / 2 ** 30).toLocaleString('en-US', { maximumSignificantDigits: 3 });
    throw new InputError(`This semidefinite program needs ${gigabytes} GB of memory; the limit is 2 GB.`);
  }
  return bytes;
}

function fits({ block, row, column, value }: SdpEntry, blocks: readonly SdpBlock[]): boolean {
  if (!isIndex(block, blocks.length) || !isInRange(value)) return false;
  const { kind, size } = blocks[block];
  return isIndex(row, size) && (kind === 'psd' ? isIndex(column, size) : column === row);
}

function isInRange(value: number): boolean {
  return Math.abs(value) <= MAX_MAGNITUDE;
}

function isIndex(index: number, count: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < count;
}

function entryError(owner: string, { block, row, column, value }: SdpEntry): InputError {
  const cause = isInRange(value) ? 'which is not a place in that block' : `which must be within ±${MAX_MAGNITUDE}`;
  return new InputError(`${owner} has ${value} at (${row}, ${column}) of block ${block}, ${cause}.`);
}
