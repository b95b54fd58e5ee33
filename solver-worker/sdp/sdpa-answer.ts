import type { SdpResult } from './result.ts';
import type { SdpSettings } from './settings.ts';
import { worstError } from './termination.ts';

/** Small residuals can hide a larger error in the objective, so the solver aims this far below the tolerance. */
const TOLERANCE_MARGIN = 0.01;

/** A result in SDPA's signs and words: its primal is the problem in x. */
export type SdpaAnswer = { iterations: number; seconds: number } & (
  | {
      status: 'optimal' | 'gap';
      /** Why a `gap` remains. */
      reason?: 'insufficientProgress' | 'iterationLimit' | 'timeLimit' | 'stopped';
      /** c'x. */
      objective: number;
      /** tr(F₀Y). */
      dualObjective: number;
      gap: number;
      primalResidual: number;
      dualResidual: number;
      x: Float64Array;
    }
  | { status: 'infeasible'; infeasible: 'primal' | 'dual'; objective: null; reason?: undefined }
);

export function sdpaSettings(tolerance: number): Partial<SdpSettings> {
  return { tolerance: TOLERANCE_MARGIN * tolerance, reducedTolerance: tolerance };
}

/** Translates a result that was found with `sdpaSettings(tolerance)`. */
export function sdpaAnswer(result: SdpResult, tolerance: number): SdpaAnswer {
  const { status, iterations, seconds } = result;
  if (status === 'primalInfeasible' || status === 'dualInfeasible') {
    const infeasible = status === 'primalInfeasible' ? 'dual' : 'primal';
    return { status: 'infeasible', infeasible, objective: null, iterations, seconds };
  }
  const isOptimal = status === 'optimal' || status === 'almostOptimal' || worstError(result) <= tolerance;
  return {
    ...(isOptimal ? { status: 'optimal' } : { status: 'gap', reason: status }),
    objective: -result.dualObjective,
    dualObjective: -result.primalObjective,
    gap: result.gap,
    primalResidual: result.dualResidual,
    dualResidual: result.primalResidual,
    x: result.y.map((value) => -value),
    iterations,
    seconds,
  };
}
