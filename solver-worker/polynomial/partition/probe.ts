import { constant, subtract } from '../algebra/polynomial.ts';
import { Frame } from '../presolve/box.ts';
import { narrowByRelaxation } from '../presolve/derive-bounds.ts';
import { polynomialsOf } from '../problem.ts';
import { nonlinearSupportsOf } from '../relaxation/sparsity.ts';
import type { Run } from '../run.ts';
import type { Region } from './region.ts';
import { coneOf, shapesOf } from './shape.ts';

/** Probing solves two SDPs for each variable, so each must be small. */
const PROBE_MOMENTS = 200;
/** If the ranges keep less than this share of their width on average, the region is cut again before any split. */
const NARROWED = 0.75;
/** A probe that gained less is repeated after this many splits. */
const PROBE_PAUSE = 6;

/**
 * Narrows a region's box to what a cheap relaxation allows for points no worse than the best. Where bounds are far too
 * wide this does the work of many splits. True if the region is worth another iteration as it is.
 */
export function probe(region: Region, isY: ReadonlySet<number>, run: Run): boolean {
  const frame = new Frame(region.box);
  const scaled = frame.scaleSystem(run.system);
  const noWorse = run.point ? [subtract(constant(run.value), scaled.objective)] : [];
  const system = { ...scaled, inequalities: [...scaled.inequalities, ...noWorse] };
  if (new Set(polynomialsOf(system).flatMap(({ terms }) => [...terms.keys()])).size > PROBE_MOMENTS) return false;
  const [shape] = shapesOf(system, isY, { first: PROBE_MOMENTS, raised: 0 });
  const variables = [...new Set(nonlinearSupportsOf(system).flat())];
  const box = narrowByRelaxation(frame, coneOf(system, shape), variables, run);
  if (!box) {
    region.bound = run.value;
    return true;
  }
  region.box = box;
  const kept = variables.reduce((total, i) => total + (box.upper[i] - box.lower[i]) / (2 * frame.radius[i]), 0);
  if (kept < NARROWED * variables.length) return true;
  region.splitsBeforeProbe = PROBE_PAUSE;
  return false;
}
