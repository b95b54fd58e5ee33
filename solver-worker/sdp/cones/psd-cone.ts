import type { Matrix } from '../../linalg/matrix.ts';
import type { Workspace } from '../workspace.ts';
import { type BlockPattern, type Group, packGroups } from './block-pattern.ts';
import type { Cone, Side } from './cone.ts';

/** With fewer entries than this share of the matrix, a product is cheaper entry by entry than whole. */
const SAMPLING_DENSITY = 0.15;

/** One semidefinite block. Its private arrays are held as pointers, which is how the kernels take them. */
// prettier-ignore
export class PsdCone implements Cone {
  readonly degree: number;
  private readonly kernels: Workspace['kernels'];
  private readonly offset: number;
  private readonly pattern: BlockPattern;
  private readonly primalFactor: number;
  private readonly dualFactor: number;
  private readonly inverse: number;
  private readonly samples: number;
  private readonly scratch: number;

  constructor({ arena, kernels }: Workspace, order: number, offset: number, groups: Group[], scratch: Float64Array) {
    this.degree = order;
    this.kernels = kernels;
    this.offset = offset;
    this.pattern = packGroups(arena, order, groups);
    this.primalFactor = arena.floats(order * order).byteOffset;
    this.dualFactor = arena.floats(order * order).byteOffset;
    this.inverse = arena.floats(order * order).byteOffset;
    this.samples = arena.floats(this.pattern.values.length).byteOffset;
    this.scratch = scratch.byteOffset;
  }

  addIdentity(alpha: number, v: Float64Array): void {
    for (let i = 0; i < this.degree; i++) v[this.offset + i * (this.degree + 1)] += alpha;
  }

  factor(side: Side, point: Float64Array): boolean {
    return this.kernels.factor(this.degree, this.part(point), this.factorOf(side)) !== 0;
  }

  addSchur(x: Float64Array, schur: Matrix, sizes: Float64Array): void {
    const { constraints, starts, rows, columns, values } = this.pattern;
    this.kernels.invert(this.degree, this.dualFactor, this.inverse, this.scratch);
    this.kernels.addSchurBlock(
      this.degree, this.part(x), this.inverse, constraints.length, constraints.byteOffset, starts.byteOffset,
      rows.byteOffset, columns.byteOffset, values.byteOffset, schur.data.byteOffset, 8 * schur.stride,
      sizes.byteOffset, this.scratch, this.samples,
    );
  }

  addProduct(a: Float64Array, b: Float64Array, out: Float64Array): void {
    this.kernels.addProduct(this.degree, this.part(a), this.part(b), this.part(out));
  }

  divideByDual(t: Float64Array, out: Float64Array, constrainedOnly: boolean): void {
    const { rows, columns } = this.pattern;
    if (constrainedOnly && rows.length < SAMPLING_DENSITY * this.degree * this.degree) {
      this.kernels.sampleSymmetrized(
        this.degree, this.inverse, this.part(t), this.part(out),
        rows.length, rows.byteOffset, columns.byteOffset, this.scratch,
      );
    } else {
      this.kernels.multiplySymmetrized(this.degree, this.inverse, this.part(t), this.part(out), this.scratch);
    }
  }

  stepLength(side: Side, direction: Float64Array, limit: number, precision: number): number {
    return this.kernels.stepLength(
      this.degree, this.factorOf(side), this.part(direction), limit, precision, this.scratch,
    );
  }

  private part(flat: Float64Array): number {
    return flat.byteOffset + 8 * this.offset;
  }

  private factorOf(side: Side): number {
    return side === 'primal' ? this.primalFactor : this.dualFactor;
  }
}
