import type { Residuals } from './residuals.ts';
import type { SdpProgress, SdpStatus } from './result.ts';
import type { SdpSettings } from './settings.ts';

/** An iteration makes progress if it shrinks some measure to this share of its least value so far. */
const PROGRESS_RATIO = 0.9;
const MAX_IDLE_ITERATIONS = 8;
/** Near the limit of precision, further iterations seldom recover. */
const MAX_IDLE_ITERATIONS_NEAR_OPTIMUM = 3;

export function worstError({ primalResidual, dualResidual, gap }: SdpProgress): number {
  return Math.max(primalResidual, dualResidual, gap);
}

/** Decides when to stop, and with what status. */
export class Termination {
  /** Whether the last iterate judged is the best so far. */
  isBest = false;
  private readonly settings: SdpSettings;
  private readonly deadline: number;
  private bestError = Infinity;
  private records: number[] = [];
  private idleIterations = 0;

  constructor(settings: SdpSettings, startTime: number) {
    this.settings = settings;
    this.deadline = startTime + 1000 * settings.timeLimit;
  }

  judge(residuals: Residuals): SdpStatus | undefined {
    const { settings } = this;
    const error = worstError(residuals);
    this.isBest = error < this.bestError || residuals.iterations === 0;
    if (this.isBest) this.bestError = error;
    if (error <= settings.tolerance) return 'optimal';
    if (!Number.isFinite(error)) return this.stalledStatus();
    if (residuals.dualRayError <= settings.infeasibilityTolerance) return 'primalInfeasible';
    if (residuals.primalRayError <= settings.infeasibilityTolerance) return 'dualInfeasible';
    if (residuals.iterations >= settings.maxIterations) return 'iterationLimit';
    if (performance.now() >= this.deadline) return 'timeLimit';
    return this.hasStalled(residuals, error) ? this.stalledStatus() : undefined;
  }

  /** Forgets the last attempt's progress, but not its best iterate. */
  restart(): void {
    this.records = [];
    this.idleIterations = 0;
  }

  stalledStatus(): SdpStatus {
    return this.bestError <= this.settings.reducedTolerance ? 'almostOptimal' : 'insufficientProgress';
  }

  private hasStalled(residuals: Residuals, error: number): boolean {
    const isNear = this.bestError <= this.settings.reducedTolerance;
    this.idleIterations++;
    this.track(0, error);
    if (isNear) return this.idleIterations >= MAX_IDLE_ITERATIONS_NEAR_OPTIMUM;
    this.track(1, Math.max(residuals.primalResidual, this.settings.tolerance));
    this.track(2, Math.max(residuals.dualResidual, this.settings.tolerance));
    this.track(3, residuals.dualRayError);
    this.track(4, residuals.primalRayError);
    this.track(5, Math.max(residuals.complementarity, this.settings.tolerance));
    return this.idleIterations >= MAX_IDLE_ITERATIONS;
  }

  private track(measure: number, value: number): void {
    if (!(value < PROGRESS_RATIO * (this.records[measure] ?? Infinity))) return;
    this.records[measure] = value;
    this.idleIterations = 0;
  }
}
