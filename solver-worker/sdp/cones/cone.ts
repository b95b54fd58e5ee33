import type { Matrix } from '../../linalg/matrix.ts';

export type Side = 'primal' | 'dual';

/** Each method takes whole flat arrays and works on the cone's own part of them. Z stands for S⁻¹. */
export interface Cone {
  /** ⟨I, I⟩. */
  readonly degree: number;
  /** v += αI. */
  addIdentity(alpha: number, v: Float64Array): void;
  /** Takes `point` as the current X or S. False unless it is strictly inside the cone. */
  factor(side: Side, point: Float64Array): boolean;
  /** Computes Z, and adds ⟨Aᵢ, X Aⱼ Z⟩ to the lower triangle of `schur`, and terms that may cancel in Mᵢᵢ to `sizes`. */
  addSchur(x: Float64Array, schur: Matrix, sizes: Float64Array): void;
  /** out += AB, for symmetric A and B. */
  addProduct(a: Float64Array, b: Float64Array, out: Float64Array): void;
  /** out = the symmetric part of ZT. With `constrainedOnly`, entries that no constraint reads may be skipped. */
  divideByDual(t: Float64Array, out: Float64Array, constrainedOnly: boolean): void;
  /** How far the current point can move along `direction`, up to `limit`, to a relative `precision`. */
  stepLength(side: Side, direction: Float64Array, limit: number, precision: number): number;
}
