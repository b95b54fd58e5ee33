import { Arena } from '../../linalg/arena.ts';
import { builds } from './generated/wasm.ts';

type Kernel = { addGram(...countsAndPointers: number[]): void };

/** Weighted products Σₛ weightₛ·aⱼₛ·aₖₛ of one set of rows a. */
export class Gram {
  /** Entry (j, k) of a product is at j·stride + k, for k ≤ j. */
  readonly stride: number;
  private readonly arena: Arena;
  private readonly rows: Float64Array;
  private readonly weights: Float64Array;
  private readonly work: Float64Array;
  private readonly result: Float64Array;

  constructor(rows: readonly ArrayLike<number>[]) {
    const length = 2 * Math.ceil(rows[0].length / 2);
    this.stride = 4 * Math.ceil(rows.length / 4);
    this.arena = Arena.acquire((this.stride + 5) * length + this.stride ** 2);
    this.rows = this.arena.floats(this.stride * length);
    rows.forEach((row, at) => this.rows.set(row, at * length));
    this.weights = this.arena.floats(length);
    this.work = this.arena.floats(4 * length);
    this.result = this.arena.floats(this.stride ** 2);
  }

  /** Over the first `count` rows. The next call overwrites the result. */
  product(weights: ArrayLike<number>, count: number): Float64Array {
    const { rows, work, result, stride } = this;
    this.weights.set(weights);
    result.fill(0, 0, count * stride);
    this.arena
      .kernels<Kernel>(builds)
      .addGram(
        count,
        this.weights.length,
        rows.byteOffset,
        this.weights.byteOffset,
        result.byteOffset,
        stride,
        work.byteOffset,
      );
    return result;
  }

  release(): void {
    this.arena.release();
  }
}
