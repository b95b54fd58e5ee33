/**
 * - `optimal`: residuals and gap are within `tolerance`.
 * - `almostOptimal`: progress ended short of that, but within `reducedTolerance`.
 * - `primalInfeasible`: y and S are a ray, with b'y = 1 and Σ yᵢAᵢ + S ≈ 0.
 * - `dualInfeasible`: X is a ray, with ⟨C, X⟩ = −1 and ⟨Aᵢ, X⟩ ≈ 0.
 * - The others give the best iterate seen. `stopped` means that `onIteration` asked for it.
 */
export type SdpStatus =
  | 'optimal'
  | 'almostOptimal'
  | 'primalInfeasible'
  | 'dualInfeasible'
  | 'insufficientProgress'
  | 'iterationLimit'
  | 'timeLimit'
  | 'stopped';

/** How good an iterate is. Neither objective is a proven bound, because the residuals are never exactly zero. */
export interface SdpProgress {
  iterations: number;
  /** ⟨C, X⟩. */
  primalObjective: number;
  /** b'y. */
  dualObjective: number;
  /** ‖b − A(X)‖ / (1 + ‖b‖). */
  primalResidual: number;
  /** ‖C − Σ yᵢAᵢ − S‖ / (1 + ‖C‖). */
  dualResidual: number;
  /** The larger of ⟨X, S⟩ and the objectives' difference, over 1 + the mean of the objectives' sizes. */
  gap: number;
}

/** X and S have an array for each block: a full row-major matrix for `psd`, and a vector otherwise. */
export interface SdpPoint {
  x: Float64Array[];
  y: Float64Array;
  s: Float64Array[];
}

export interface SdpResult extends SdpProgress, SdpPoint {
  status: SdpStatus;
  seconds: number;
}
