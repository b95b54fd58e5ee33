import { InputError } from '../../data/input-error.ts';
import type { SdpBlock, SdpEntry, SdpProblem } from './problem.ts';
import { MAX_MAGNITUDE } from './validate.ts';

const COMMENT = /^\s*["*#]/;
const FIELD = /[^\s,(){}]+/g;
/** Fortran writes its exponents with D. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const LABEL = /(?<=\d)=([a-z].*)?$/i;
const MAX_QUOTED_LENGTH = 30;

/**
 * Reads SDPA's sparse format: minimize c'x subject to Σ xᵢFᵢ − F₀ ⪰ 0. That is our dual, with C = −F₀, Aᵢ = Fᵢ,
 * b = c and y = −x, so SDPA's objective is −b'y and its "primal" and "dual" are ours exchanged.
 */
export function readSdpa(text: string): SdpProblem {
  const lines = new Lines(text);
  const [count] = lines.header(1, 'the number of constraint matrices');
  lines.checkWhole(count, 0, Infinity, 'the number of constraint matrices');
  const [blockCount] = lines.header(1, 'the number of blocks');
  lines.checkWhole(blockCount, 1, Infinity, 'the number of blocks');
  const blocks = lines.header(blockCount, 'the block sizes').map((size): SdpBlock => {
    lines.checkWhole(Math.abs(size), 1, Infinity, 'the size of a block');
    return { kind: size < 0 ? 'nonnegative' : 'psd', size: Math.abs(size) };
  });
  const costs = lines.header(count, 'the objective vector');
  const [objective, ...matrices] = readMatrices(lines, count, blocks);
  for (const entry of objective) entry.value = -entry.value;
  return { blocks, objective, constraints: costs.map((rhs, index) => ({ entries: matrices[index], rhs })) };
}

function readMatrices(lines: Lines, count: number, blocks: readonly SdpBlock[]): SdpEntry[][] {
  const matrices = Array.from({ length: count + 1 }, (): SdpEntry[] => []);
  const firstLines = matrices.map(() => new Map<number, number>());
  const stride = blocks.reduce((most, { size }) => Math.max(most, size), 0);
  for (let fields = lines.next(); fields; fields = lines.next()) {
    if (fields.length < 5 || (fields.length > 5 && !COMMENT.test(fields[5]))) {
      throw lines.error(`an entry has 5 fields (matrix, block, row, column, value), but this has ${fields.length}`);
    }
    const [matrix, block, row, column, value] = fields.slice(0, 5).map((field) => lines.number(field, 'an entry'));
    lines.checkWhole(matrix, 0, count, 'the matrix number');
    lines.checkWhole(block, 1, blocks.length, 'the block number');
    const { kind, size } = blocks[block - 1];
    lines.checkWhole(row, 1, size, 'the row');
    lines.checkWhole(column, 1, size, 'the column');
    if (value === 0) continue;
    if (kind !== 'psd' && row !== column)
      throw lines.error(`block ${block} is diagonal, so it has no entry (${row}, ${column})`);
    // Programs differ on whether a repeat adds or replaces, so neither is assumed.
    const place = (Math.abs(row - column) * blocks.length + block) * stride + Math.min(row, column);
    if (firstLines[matrix].has(place)) {
      throw lines.error(
        `this entry, or its mirror image, is already on line ${firstLines[matrix].get(place)}; give it once`,
      );
    }
    firstLines[matrix].set(place, lines.lineNumber);
    matrices[matrix].push({ block: block - 1, row: row - 1, column: column - 1, value });
  }
  if (matrices.every((entries) => entries.length === 0)) throw lines.error('the file ends before any matrix entry');
  return matrices;
}

/** The lines that hold data, as fields. Errors name the line that was read last. */
class Lines {
  lineNumber = 0;
  private readonly lines: string[];

  constructor(text: string) {
    this.lines = text.trimEnd().split(/\r\n?|\n/);
  }

  next(): string[] | undefined {
    while (this.lineNumber < this.lines.length) {
      const line = this.lines[this.lineNumber++];
      const fields = COMMENT.test(line) ? null : line.match(FIELD);
      if (fields) return fields;
    }
    return undefined;
  }

  /** `count` numbers, on as many lines as they take. A label may follow the last, as in "3 = mDIM". */
  header(count: number, what: string): number[] {
    const numbers: number[] = [];
    while (numbers.length < count) {
      const fields = this.next();
      if (!fields) throw this.error(`the file ends in ${what}, after ${numbers.length} of ${count} numbers`);
      for (const field of fields) {
        if (numbers.length < count) numbers.push(this.number(field.replace(LABEL, ''), what));
        else if (NUMBER.test(field))
          throw this.error(`expected ${count} in all for ${what}, but there are more numbers`);
        else break;
      }
    }
    return numbers;
  }

  number(field: string, what: string): number {
    const value = NUMBER.test(field) ? Number(field) || Number(field.replace(/d/i, 'e')) : NaN;
    if (Math.abs(value) <= MAX_MAGNITUDE) return value;
    const cause = Number.isNaN(value) ? 'is not a number' : `is beyond ±${MAX_MAGNITUDE}`;
    throw this.error(`${JSON.stringify(field.slice(0, MAX_QUOTED_LENGTH))} in ${what} ${cause}`);
  }

  checkWhole(value: number, least: number, most: number, what: string): void {
    if (Number.isInteger(value) && value >= least && value <= most) return;
    const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
    throw this.error(`${what} is ${value}, but must be a whole number ${range}`);
  }

  error(cause: string): InputError {
    return new InputError(`Line ${this.lineNumber}: ${cause}.`);
  }
}
