/**
 * A semidefinite program over a block-diagonal X, and its dual:
 *
 *     primal   minimize ⟨C, X⟩   subject to  ⟨Aᵢ, X⟩ = bᵢ,       X in the cone
 *     dual     maximize b'y      subject to  S = C − Σ yᵢAᵢ,     S in the dual cone
 */
export interface SdpProblem {
  blocks: readonly SdpBlock[];
  /** C. */
  objective: readonly SdpEntry[];
  constraints: readonly SdpConstraint[];
}

/**
 * - `psd`: X and S are positive semidefinite matrices of order `size`.
 * - `nonnegative`: X and S are vectors of `size` non-negative numbers.
 * - `free`: X is any vector and S is zero, so each variable is an equation on y.
 */
export interface SdpBlock {
  kind: 'psd' | 'nonnegative' | 'free';
  size: number;
}

export interface SdpConstraint {
  /** Aᵢ. */
  entries: readonly SdpEntry[];
  /** bᵢ. */
  rhs: number;
}

/**
 * One entry of a symmetric matrix, counted from 0. It stands for both (row, column) and (column, row), so off the
 * diagonal it adds 2·value·X[row, column] to an inner product. Repeats add up. In a vector block, column = row.
 */
export interface SdpEntry {
  block: number;
  row: number;
  column: number;
  value: number;
}

/** How many numbers a block of X or S holds. */
export function blockLength({ kind, size }: SdpBlock): number {
  return kind === 'psd' ? size * size : size;
}
