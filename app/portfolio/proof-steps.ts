import type { Iteration, PortfolioResult } from '../../solver-worker/portfolio/types.ts';

export interface ProofStep extends Omit<Iteration, 'bound'> {
  /** From 1. */
  number: number;
  /** Null while it is infinite. */
  bound: number | null;
  gap: number | null;
}

const MAX_CHART_POINTS = 120;

export function proofSteps({ iterations, scale }: PortfolioResult): ProofStep[] {
  return iterations.map((iteration, index) => {
    const bound = Number.isFinite(iteration.bound) ? iteration.bound : null;
    const gap = bound === null || iteration.score === null ? null : (bound - iteration.score) / scale;
    return { ...iteration, number: index + 1, bound, gap };
  });
}

/** Evenly spaced steps, always with the first and the last. */
export function chartSteps(result: PortfolioResult): ProofStep[] {
  const steps = proofSteps(result);
  const stride = Math.ceil(steps.length / MAX_CHART_POINTS);
  return steps.filter((_, index) => index % stride === 0 || index === steps.length - 1);
}
