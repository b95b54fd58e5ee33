import { InputError } from '../../../data/input-error.ts';
import { powersOf } from '../algebra/monomial.ts';
import { norm, variablesOf } from '../algebra/polynomial.ts';
import { polynomialsOf, type System, type Variable } from '../problem.ts';
import type { SdpContext } from '../relaxation/relax.ts';
import { type Box, clamp, Frame } from './box.ts';
import { deriveBounds } from './derive-bounds.ts';
import { boundEpigraphVariable } from './epigraph.ts';
import type { Propagator } from './propagate.ts';

/** Terms that moving the origin to the centre of a box may produce. */
const MAX_SHIFTED_TERMS = 2_000_000;
/** Products of two values must stay finite. */
const LARGEST_VALUE = 1e100;

/** A finite box that holds a global minimizer, if there is one, or null if the constraints already contradict each other. */
export function presolve(
  system: System,
  variables: readonly Variable[],
  propagator: Propagator,
  context: SdpContext,
): Box | null {
  refuseHugeExpansion(system);
  const box = {
    lower: Float64Array.from(variables, (v) => v.lower),
    upper: Float64Array.from(variables, (v) => v.upper),
  };
  if (!propagator.narrow(box)) return null;
  const used = new Set(variablesOf(polynomialsOf(system)));
  variables.forEach((_, i) => {
    if (!used.has(i)) box.lower[i] = box.upper[i] = clamp(0, box.lower[i], box.upper[i]);
  });

  const listOpen = (): number[] => [...variables.keys()].filter((i) => !Number.isFinite(box.upper[i] - box.lower[i]));
  for (let before = Infinity; listOpen().length > 0 && listOpen().length < before;) {
    before = listOpen().length;
    deriveBounds(system, box, context);
    if (!propagator.narrow(box)) return null;
  }
  if (listOpen().length > 0) boundEpigraphVariable(system, box);
  if (listOpen().length > 0) throw unboundedError(listOpen(), variables, box);

  const frame = new Frame(box);
  if (!polynomialsOf(system).every((polynomial) => norm(frame.scale(polynomial)) < LARGEST_VALUE)) {
    throw new InputError(
      `Within these bounds the problem's values pass ${LARGEST_VALUE}. Narrow the bounds or change the units.`,
    );
  }
  return box;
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
      `variable, and none was found to follow from the constraints. Add bounds, as in -100 <= ${variables[open[0]].name} <= 100.`,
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
