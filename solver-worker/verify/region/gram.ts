import { Arena } from '../../linalg/arena.ts';
import { builds } from './generated/wasm.ts';

/** The exports of `assembly/index.ts`. All arguments are counts and pointers. */
type Kernels = Record<'addGram' | 'underestimateGram' | 'toSteps' | 'weigh', (...numbers: number[]) => number>;

/** Weighted products Σₛ weightₛ·aⱼₛ·aₖₛ of one set of rows a. */
export class Gram {
  /** Entry (j, k) of a result is at j·stride + k, for k ≤ j. The next call overwrites it. */
  readonly stride: number;
  /** All 1 at first. */
  readonly weights: Float64Array;
  private readonly arena: Arena;
  private readonly kernels: Kernels;
  private readonly rows: Float64Array;
  private readonly work: Float64Array;
  private readonly result: Float64Array;
  /** The rows as 16-bit multiples of their steps. */
  private readonly whole: Int32Array;
  private readonly steps: Float64Array;

  constructor(rows: readonly ArrayLike<number>[]) {
    const length = 8 * Math.ceil(rows[0].length / 8);
    const stride = (this.stride = 4 * Math.ceil(rows.length / 4));
    const arena = (this.arena = Arena.acquire((1.25 * stride + 5) * length + stride * (stride + 1)));
    this.kernels = arena.kernels<Kernels>(builds);
    this.rows = arena.floats(stride * length);
    this.weights = arena.floats(length).fill(1);
    this.work = arena.floats(4 * length);
    this.result = arena.floats(stride * stride);
    this.whole = arena.integers((stride * length) / 2);
    this.steps = arena.floats(stride);
    rows.forEach((row, j) => {
      this.rows.set(row, j * length);
      const out = this.whole.byteOffset + 2 * j * length;
      this.steps[j] = this.kernels.toSteps(length, this.row(j), this.weights.byteOffset, out, this.work.byteOffset);
    });
  }

  /** Of the first `count` rows. */
  products(count: number): Float64Array {
    this.kernels.addGram(...this.prepare(count));
    return this.result;
  }

  /** Numbers a little below those products, and a few times quicker to find. */
  underestimates(count: number): Float64Array {
    this.kernels.underestimateGram(...this.prepare(count), this.whole.byteOffset, this.steps.byteOffset);
    return this.result;
  }

  product(j: number, k: number): number {
    const { weights, work } = this;
    return this.kernels.weigh(weights.length, this.row(j), weights.byteOffset, work.byteOffset, this.row(k));
  }

  release(): void {
    this.arena.release();
  }

  private row(j: number): number {
    return this.rows.byteOffset + 8 * j * this.weights.length;
  }

  /** Clears the result, and gives the arguments that both kernels start with. */
  private prepare(count: number): number[] {
    const { weights, result, stride, work } = this;
    result.fill(0, 0, count * stride);
    return [count, weights.length, this.row(0), weights.byteOffset, result.byteOffset, stride, work.byteOffset];
  }
}
