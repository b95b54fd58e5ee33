import { seededRandom } from '../../../data/random.ts';
import { constant, subtract } from '../algebra/polynomial.ts';
import { LocalSolver } from '../local/local-solver.ts';
import type { System } from '../problem.ts';
import type { SdpContext } from '../relaxation/relax.ts';
import { type Box, copyBox } from './box.ts';
import { closeRanges, trialBox } from './derive-bounds.ts';
import { Propagator } from './propagate.ts';

const SEARCH_RADII = [1, 10, 1e2, 1e3, 1e4, 1e6];
const STARTS = 3;
/** The level lies this share of max(1, |value|) above the point's value, so that its set has room inside. */
const HEADROOM = 0.1;

/**
 * No minimizer is worse than a feasible point, so "objective ≤ that value" may bound what the constraints leave open.
 * Narrows `box` in place to such a level set, and returns the point that it came from.
 */
export function boundByObjective(system: System, box: Box, context: SdpContext): Float64Array | undefined {
  const found = findPoint(system, box);
  if (!found) return undefined;
  const level = constant(found.value + HEADROOM * Math.max(1, Math.abs(found.value)));
  const below = { ...system, inequalities: [...system.inequalities, subtract(level, system.objective)] };
  const narrowed = copyBox(box);
  if (!new Propagator(below).narrow(narrowed) || !closeRanges(below, narrowed, context)) return undefined;
  Object.assign(box, narrowed);
  return found.point;
}

/** The best of a few local searches, in the smallest trial box where any succeeds. */
function findPoint(system: System, box: Box): { point: Float64Array; value: number } | undefined {
  const random = seededRandom(1);
  for (const radius of SEARCH_RADII) {
    const trial = trialBox(box, radius);
    const local = new LocalSolver(system, trial);
    const draw = (): Float64Array => trial.lower.map((lower, i) => lower + random.uniform() * (trial.upper[i] - lower));
    const [best] = Array.from({ length: STARTS }, draw)
      .flatMap((start) => local.descend(start, trial) ?? [])
      .map((point) => ({ point, value: local.value(point) }))
      .filter(({ value }) => Number.isFinite(value))
      .toSorted((a, b) => a.value - b.value);
    if (best) return best;
  }
  return undefined;
}
