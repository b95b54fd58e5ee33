import type { Iteration, PortfolioResult } from '../../solver-worker/portfolio/types.ts';
import { roundStep } from './histogram.ts';

export interface ProofStep extends Omit<Iteration, 'bound'> {
  /** From 1. */
  number: number;
  /** Null while it is infinite. */
  bound: number | null;
  gap: number | null;
}

const MAX_CHART_POINTS = 120;
/** The axis spans at least this share of the score's size, so that a closed gap looks closed. */
const LEAST_SPAN = 0.05;
const TICK_INTERVALS = 4;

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

/** Round ticks that cover every score and bound. */
export function scoreAxis(steps: readonly ProofStep[], scale: number): number[] {
  const values = steps.flatMap(({ score, bound }) => [score, bound]).filter((value) => value !== null);
  if (values.length === 0) return [0, 1];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const step = roundStep(Math.max(most - least, LEAST_SPAN * Math.max(scale, Math.abs(least))) / TICK_INTERVALS);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.ceil(most / step + 0.1) - first + 1 }, (_, tick) => (first + tick) * step);
}
