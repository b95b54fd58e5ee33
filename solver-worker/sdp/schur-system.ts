import { asMatrix, type Matrix } from '../linalg/matrix.ts';
import type { Cone } from './cones/cone.ts';
import type { FreeVariables } from './free-variables.ts';
import type { Workspace } from './workspace.ts';

/** Shifts of the unit diagonal. Dependent constraints and late iterates make M singular to working precision. */
const MIN_SHIFT = 1e-16;
const MAX_SHIFT = 1e-4;
const SHIFT_GROWTH = 10;
const SHIFT_DECAY = 2;
/** A tiny diagonal entry may be the rounding error of large terms, so they count towards its shift. */
const TERM_WEIGHT = 0.1;

/** The Schur complement Mᵢⱼ = ⟨Aᵢ, X Aⱼ S⁻¹⟩ without the free variables' pivots, and its regularized factor. */
export class SchurSystem {
  private readonly workspace: Workspace;
  private readonly cone: Cone;
  private readonly free: FreeVariables;
  private readonly matrix: Matrix;
  private readonly factored: Matrix;
  private readonly scales: Float64Array;
  private readonly reduceMatrix: () => void;
  shift = MIN_SHIFT;

  constructor(workspace: Workspace, cone: Cone, free: FreeVariables) {
    const count = free.order.length;
    this.workspace = workspace;
    this.cone = cone;
    this.free = free;
    this.matrix = workspace.linalg.matrix(count, count);
    this.factored = asMatrix(this.matrix.data, free.reducedCount, free.reducedCount, count);
    this.scales = workspace.arena.floats(count);
    this.reduceMatrix = free.matrixReducer(this.matrix, this.scales);
  }

  reset(): void {
    this.shift = MIN_SHIFT;
  }

  /** Raises the shift until the factorization succeeds. False if none does. */
  factor(x: Float64Array): boolean {
    const { matrix, factored, scales } = this;
    const { linalg, kernels } = this.workspace;
    this.shift = Math.max(MIN_SHIFT, this.shift / SHIFT_DECAY);
    for (; this.shift <= MAX_SHIFT; this.shift *= SHIFT_GROWTH) {
      matrix.data.fill(0);
      scales.fill(0);
      this.cone.addSchur(x, matrix, scales);
      for (let i = 0; i < matrix.rows; i++)
        scales[i] = Math.abs(matrix.data[i * (matrix.stride + 1)]) + TERM_WEIGHT * scales[i];
      this.reduceMatrix();
      for (let i = 0; i < factored.rows; i++) scales[i] = 1 / Math.sqrt(scales[i] || 1);
      kernels.equilibrate(factored.rows, matrix.data.byteOffset, 8 * matrix.stride, scales.byteOffset, this.shift);
      if (linalg.cholesky(factored)) return true;
    }
    return false;
  }

  /** Turns a reduced right-hand side into the change in y that nearly solves for it. */
  solve(v: Float64Array): void {
    const { scales } = this;
    for (let i = 0; i < this.factored.rows; i++) v[i] *= scales[i];
    this.workspace.linalg.solveFactored(this.factored, v);
    for (let i = 0; i < this.factored.rows; i++) v[i] *= scales[i];
    this.free.expand(v);
  }
}
