import { constant, norm, type Polynomial, substitute } from '../algebra/polynomial.ts';
import { type Box, copyBox, Frame } from '../presolve/box.ts';
import type { Run, Steps } from '../run.ts';
import { type Cut, describeCut } from './cut.ts';
import { type Decomposition, mergeSubproblems } from './decompose.ts';
import { solveMaster } from './master.ts';
import { solveSubproblem } from './point-cut.ts';

const MAX_ITERATIONS = 100;
/** The paper raises each order until the rank test passes; this is as far as that goes here. */
const MAX_MOMENTS = 500;
/** The master's ŷ is only this accurate, in scaled units. */
const SAME_Y = 1e-6;

/**
 * Algorithm 1 as the paper ran it. Its footnotes 4 and 5 replace each cut's infimum over x by the value at one point x̄.
 * Such a cut can lie above the true one, so the "bound" may be false and the answer wrong.
 */
export function* solveByFootnote(run: Run, box: Box, separate: Decomposition): Steps {
  const decomposition = mergeSubproblems(separate, run, box);
  const { y, subproblems } = decomposition;
  const frame = new Frame(box);
  const cuts: Cut[] = [];

  let at = decomposition.start;
  for (let count = 0; count < MAX_ITERATIONS; count++) {
    const { cut, order } = cutAt(at, decomposition, frame, run);
    cuts.push(cut);
    const details = { order, y: y.map((variable) => at[variable]), cuts: [describeCut(cut, run)] };
    if (run.isProven) return yield run.record(details);

    // The paper's z is free, so its range must come from the cuts and not from the objective.
    const reach = cuts.reduce((most, { q }) => Math.max(most, norm(q)), norm(frame.scale(run.system.objective)));
    const limits = { cutoff: Infinity, maxMoments: MAX_MOMENTS, shares: subproblems.map(() => constant(0, reach)) };
    const { relaxation, next } = solveMaster(decomposition, frame, cuts, limits, run);
    if (run.point || relaxation.bound === Infinity) run.bound = relaxation.bound;
    yield run.record(details);

    const repeats = y.every((variable) => Math.abs(next[variable] - at[variable]) <= SAME_Y * frame.radius[variable]);
    if (run.isProven || repeats || run.secondsLeft() <= 0) return;
    at = next;
  }
}

/** Step 4, with L(x̄, y) as the cut: x̄ solves this subproblem or, if it is infeasible, the best one so far. */
function cutAt(at: Float64Array, decomposition: Decomposition, frame: Frame, run: Run): { cut: Cut; order: number } {
  const [subproblem] = decomposition.subproblems;
  const ladder = { products: 'never', maxMoments: MAX_MOMENTS } as const;
  const { kind, lagrangian, point, order } = solveSubproblem(subproblem, decomposition, frame, at, ladder, run);
  run.effort.subproblemOrder = Math.max(run.effort.subproblemOrder, order);
  if (kind === 'optimality')
    run.offer(run.local.isFeasible(point) ? point : run.local.descend(point, nearY(at, decomposition, frame)));

  const chosen = kind === 'optimality' ? point : (run.point ?? frame.centre);
  const images: Polynomial[] = [];
  for (const variable of subproblem.x) images[variable] = constant(frame.toScaled(variable, chosen[variable]));
  return { cut: { kind, source: 'point', subproblems: [0], q: substitute(lagrangian, images), frame }, order };
}

function nearY(at: Float64Array, { y }: Decomposition, frame: Frame): Box {
  const box = copyBox(frame.box);
  for (const variable of y) {
    const t = frame.toScaled(variable, at[variable]);
    [box.lower[variable], box.upper[variable]] = [
      frame.toOriginal(variable, t - SAME_Y),
      frame.toOriginal(variable, t + SAME_Y),
    ];
  }
  return box;
}
