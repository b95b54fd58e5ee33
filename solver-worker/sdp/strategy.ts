/**
 * Where one side has no strictly feasible point, the other's optimal set is unbounded, and the iterates end near the
 * size ⟨X, S⟩ / residual. Too large, and rounding ends the run early; too small, and an optimum that is approached only
 * at infinity is never reached. No one choice suits both.
 */
export interface Strategy {
  /** The first X and S, as multiples of the sizes that the data suggest. */
  primalStart: number;
  dualStart: number;
  /** Whether the residuals shrink only as fast as ⟨X, S⟩, which keeps the iterates near their first size. */
  pacesResiduals: boolean;
}

/** Each is tried if those before it stalled. */
export const STRATEGIES: readonly Strategy[] = [
  { primalStart: 2, dualStart: 1e3, pacesResiduals: true },
  { primalStart: 10, dualStart: 1e6, pacesResiduals: false },
  { primalStart: 1e3, dualStart: 10, pacesResiduals: true },
];
