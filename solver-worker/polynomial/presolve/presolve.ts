import { InputError } from '../../../data/input-error.ts';
import { powersOf } from '../algebra/monomial.ts';
import { norm, variablesOf } from '../algebra/polynomial.ts';
import { polynomialsOf, type System, type Variable } from '../problem.ts';
import type { SdpContext } from '../relaxation/relax.ts';
import { type Box, clamp, Frame } from './box.ts';
import { closeRanges, openRanges } from './derive-bounds.ts';
import { boundEpigraphVariable } from './epigraph.ts';
import { boundByObjective } from './level-set.ts';
import type { Propagator } from './propagate.ts';

/** Terms that moving the origin to the centre of a box may produce. */
const MAX_SHIFTED_TERMS = 2_000_000;
/** Products of two values must stay finite. */
const LARGEST_VALUE = 1e100;

export interface Presolved {
  /** Finite, and holds a global minimizer if there is one. Null if the constraints already contradict each other. */
  box: Box | null;
  /** A feasible point, if the box holds only the points that are not much worse than it. */
  witness?: Float64Array;
}

export function presolve(
  system: System,
  variables: readonly Variable[],
  propagator: Propagator,
  context: SdpContext,
): Presolved {
  refuseHugeExpansion(system);
  const box = {
    lower: Float64Array.from(variables, (v) => v.lower),
    upper: Float64Array.from(variables, (v) => v.upper),
  };
  if (!propagator.narrow(box)) return { box: null };
  const used = new Set(variablesOf(polynomialsOf(system)));
  variables.forEach((_, i) => {
    if (!used.has(i)) box.lower[i] = box.upper[i] = clamp(0, box.lower[i], box.upper[i]);
  });

  if (!closeRanges(system, box, context)) return { box: null };
  if (openRanges(box).length > 0) boundEpigraphVariable(system, box);
  const witness = openRanges(box).length > 0 ? boundByObjective(system, box, context) : undefined;
  if (openRanges(box).length > 0) throw unboundedError(openRanges(box), variables, box);

  const frame = new Frame(box);
  if (!polynomialsOf(system).every((polynomial) => norm(frame.scale(polynomial)) < LARGEST_VALUE)) {
    throw new InputError(
      `Within these bounds the problem's values pass ${LARGEST_VALUE}. Narrow the bounds or change the units.`,
    );
  }
  return { box, witness };
}

function unboundedError(open: readonly number[], variables: readonly Variable[], box: Box): InputError {
  const SHOWN = 5;
  const describe = (i: number): string => {
    const side = box.lower[i] > -Infinity ? 'above' : box.upper[i] < Infinity ? 'below' : 'on either side';
    return `${variables[i].name} ${side}`;
  };
  const more = open.length > SHOWN ? `, or ${open.length - SHOWN} more variables` : '';
  return new InputError(
    `Nothing bounds ${open.slice(0, SHOWN).map(describe).join(', ')}${more}. A proof needs a finite range for every ` +
      `variable, and none was found to follow from the problem. Add bounds, as in -100 <= ${variables[open[0]].name} <= 100.`,
  );
}

function refuseHugeExpansion(system: System): void {
  let count = 0;
  for (const { terms } of polynomialsOf(system)) {
    for (const monomial of terms.keys()) count += powersOf(monomial).reduce((size, [, power]) => size * (power + 1), 1);
  }
  if (count > MAX_SHIFTED_TERMS) {
    throw new InputError(
      `The relaxation is too large for memory: once scaled, the problem has ${count.toPrecision(2)} terms, and the ` +
        `limit is ${MAX_SHIFTED_TERMS}. Break up the longest products with new variables.`,
    );
  }
}
