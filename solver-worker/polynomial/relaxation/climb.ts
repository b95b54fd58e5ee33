import { variablesOf } from '../algebra/polynomial.ts';
import { polynomialsOf, type System } from '../problem.ts';
import { buildCone, countMoments, lowestOrder, uniformDegrees } from './cone.ts';
import { type Relaxation, relax, type SdpContext } from './relax.ts';
import { groupsWithin } from './sparsity.ts';

/** Past this order, monomials are too ill-conditioned to gain anything in double precision. */
export const MAX_ORDER = 8;
/** A first relaxation with more moments than this takes seconds, so a sparse or lower one stands in for it. */
export const MOMENT_BUDGET = 1100;

export interface Rung extends Relaxation {
  order: number;
  /** The variables of the moment matrix, or null if it was cut into sparse pieces. */
  variables: number[] | null;
}

export interface Ladder {
  /** The order is raised only while the relaxation has no more moments than this. */
  maxMoments: number;
  /** Whether products of constraints are used: from the start, once a relaxation without them fell short, or never. */
  products: 'always' | 'asNeeded' | 'never';
  /** The variables that multipliers depend on. Default: all. */
  variables?: number[];
  enough?: number;
}

/** Lasserre's hierarchy on [−1, 1]ⁿ: ever stronger relaxations, for as long as the caller asks for them. */
export function* climb(system: System, ladder: Ladder, context: SdpContext): Generator<Rung> {
  const variables = ladder.variables ?? variablesOf(polynomialsOf(system));
  let order = Math.min(lowestOrder(system), MAX_ORDER);
  const budget = Math.max(MOMENT_BUDGET, ladder.maxMoments);
  let groups: number[][] | null;
  while (!(groups = groupsWithin(system, variables, uniformDegrees(2 * order), budget)) && order > 1) order--;
  groups ??= variables.map((variable) => [variable]);

  const rung = (products: boolean): Rung => {
    const cone = buildCone(system, groups, uniformDegrees(2 * order), products);
    const relaxation = relax(system.objective, cone, context, ladder.enough);
    return { ...relaxation, order, variables: groups.length === 1 ? variables : null };
  };
  if (ladder.products === 'asNeeded') yield rung(false);
  do {
    yield rung(ladder.products !== 'never');
    order++;
  } while (order <= MAX_ORDER && countMoments(variables, uniformDegrees(2 * order)) <= ladder.maxMoments);
}
