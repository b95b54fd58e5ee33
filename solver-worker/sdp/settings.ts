import { InputError } from '../../data/input-error.ts';
import type { SdpPoint, SdpProgress } from './result.ts';

export interface SdpSettings {
  /** `optimal` needs both residuals and the gap to be at most this. */
  tolerance: number;
  /** The same for `almostOptimal`. An attempt that stalls short of it is followed by one from another start. */
  reducedTolerance: number;
  /** A ray counts once it shows that any solution would be 1 / this times larger than the data suggest. */
  infeasibilityTolerance: number;
  maxIterations: number;
  /** Seconds. It is looked at between iterations. */
  timeLimit: number;
  /** Sees each iterate, and stops the solver by returning true. `point` copies the iterate, during the call only. */
  onIteration?: (progress: SdpProgress, point: () => SdpPoint) => boolean | void;
}

export function resolveSettings({
  tolerance = 1e-8,
  reducedTolerance = 1e-4,
  infeasibilityTolerance = 1e-8,
  maxIterations = 200,
  timeLimit = Infinity,
  onIteration,
}: Partial<SdpSettings>): SdpSettings {
  const numbers = { tolerance, reducedTolerance, infeasibilityTolerance, maxIterations, timeLimit };
  for (const [name, value] of Object.entries(numbers)) {
    // A deadline that has passed gives a negative time limit, which stops the solver at once.
    const allowed = name === 'timeLimit' ? !Number.isNaN(value) : value >= 0;
    if (!allowed) throw new InputError(`The SDP setting ${name} is ${value}; it must be 0 or more.`);
  }
  return { ...numbers, onIteration };
}
