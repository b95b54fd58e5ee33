import type { DistanceLimit } from '../../../data/limits/mandate.ts';
import type { BoundTask } from '../bound/types.ts';
import { sum } from '../bound/vectors.ts';
import type { Incumbent } from '../incumbent.ts';
import { descend, MAX_VIOLATION, type LocalSolution } from '../local/descent.ts';
import type { Measure } from '../program.ts';
import type { Region } from './region.ts';
import type { Relaxation } from './relaxation.ts';

/** What a region's bound is sought with. */
export interface Attempt {
  /** The best point known in the region, under every limit but cardinality. */
  local: LocalSolution;
  relaxation: Relaxation;
  /** The lowest KKT point known of the relaxation. */
  anchor: LocalSolution;
}

/** A ball is used even where its limit is slack if its radius is below this share of the region's budget. */
const SMALL_BALL = 0.25;

/** The relaxation that a local solution suggests: one below the objective, or one that shows the region empty. */
export function attemptFrom(incumbent: Incumbent, region: Region, local: LocalSolution): Attempt {
  const emptiness = local.isFeasible ? null : emptinessRelaxation(incumbent, region, local);
  if (emptiness) return anchored(incumbent, local, emptiness);
  const { linear, distances } = incumbent.mandate;
  const relaxation = incumbent.relaxer.below(region, local);
  const prices = distances.map((_, distance) => local.multipliers[linear.length + distance]);
  const smallness = distances.map(({ radius }) => SMALL_BALL * (1 - sum(region.lower)) - radius);
  const rounded = withBall(incumbent, relaxation, prices) ?? withBall(incumbent, relaxation, smallness);
  return anchored(incumbent, local, rounded ?? relaxation);
}

/** The same attempt from a lower point of its relaxation or, if that point breaks a limit on distance, in its ball. */
export function attemptAt(incumbent: Incumbent, { local, relaxation }: Attempt, anchor: LocalSolution): Attempt {
  const excesses = incumbent.mandate.distances.map((limit) => excessDistance(limit, anchor.weights));
  const canRound = relaxation.ball === null && relaxation.lagrangian.objective !== null;
  const rounded = canRound ? withBall(incumbent, relaxation, excesses) : null;
  return rounded ? anchored(incumbent, local, rounded) : { local, relaxation, anchor };
}

/** Ignores every limit but the box, so that its bound is finite even where no feasible point is known. */
export function attemptWithoutLimits(incumbent: Incumbent, region: Region, local: LocalSolution): Attempt {
  return anchored(incumbent, local, incumbent.relaxer.withoutLimits(region, local));
}

export function taskOf({ relaxation, anchor }: Attempt, scenarios: readonly Float64Array[], target: number): BoundTask {
  const { program, polytope, ball } = relaxation;
  const { constant, linear, curve } = program.objective;
  const task = {
    quartic: { constant, linear, scenarios, ...curve },
    polytope,
    anchor: anchor.weights,
    rowMultipliers: Float64Array.from(polytope.rows, (_, row) => anchor.multipliers[row]),
    target,
  };
  return ball ? ball.restate(task, anchor) : task;
}

function anchored({ landscape }: Incumbent, local: LocalSolution, relaxation: Relaxation): Attempt {
  return { local, relaxation, anchor: descend(landscape, relaxation.program, relaxation.polytope, local.weights) };
}

/** The slopes of the least squared violation are Farkas multipliers. Null if that least violation is none. */
function emptinessRelaxation(
  { landscape, program, relaxer }: Incumbent,
  region: Region,
  local: LocalSolution,
): Relaxation | null {
  const linear = new Float64Array(region.lower.length);
  const objective: Measure = { constant: 0, linear, curve: null, kink: null, diagonal: null, magnitude: 0 };
  const violations = { objective, shortfalls: program.limits, limits: [], scale: local.violation };
  const least = descend(landscape, violations, region, local.weights);
  const violation = 2 * Math.sqrt(least.value);
  if (violation <= MAX_VIOLATION) return null;
  const multipliers = least.shortfallSlopes.map((slope) => slope / violation);
  return relaxer.against(region, multipliers, least);
}

/** With the ball of the limit on distance under most pressure, if any is under pressure. */
function withBall({ relaxer }: Incumbent, relaxation: Relaxation, pressures: readonly number[]): Relaxation | null {
  const most = Math.max(...pressures);
  return most > MAX_VIOLATION ? relaxer.withBall(relaxation, pressures.indexOf(most)) : null;
}

function excessDistance({ centre, counted, radius }: DistanceLimit, weights: Float64Array): number {
  return weights.reduce((excess, weight, asset) => excess + counted[asset] * Math.abs(weight - centre[asset]), -radius);
}
