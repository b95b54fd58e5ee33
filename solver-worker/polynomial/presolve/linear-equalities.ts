import { monomialOf } from '../algebra/monomial.ts';
import {
  affine,
  constant,
  degree,
  type Polynomial,
  scale,
  substitute,
  subtract,
  variation,
} from '../algebra/polynomial.ts';
import { mapSystem, type System } from '../problem.ts';
import { tidy } from './box.ts';

export interface Reduction {
  system: System;
  /** For each removed variable, its value as a function of those that remain. */
  images: (Polynomial | undefined)[];
}

/** Removes one variable for each linear equality of a system on [−1, 1]ⁿ. Its bounds become inequalities. */
export function eliminateLinearEqualities(original: System): Reduction {
  let system = original;
  let images: Reduction['images'] = [];
  for (let h: Polynomial | undefined; (h = system.equalities.find((equality) => degree(equality) === 1));) {
    const size = variation(h);
    const [pivot, slope] = [...h.terms].find(([monomial, a]) => monomial !== '' && Math.abs(a) === size)!;
    const variable = pivot.charCodeAt(0);
    // Where h = 0, t = t − h/slope. What rounding leaves of t on the right joins the error.
    const { terms, error } = subtract(affine(variable), scale(h, 1 / slope));
    const rest = new Map(terms);
    rest.delete(monomialOf(variable));
    const image = { terms: rest, error: error + Math.abs(terms.get(pivot) ?? 0) };
    const step = Object.assign([], { [variable]: image });

    const others = { ...system, equalities: system.equalities.filter((equality) => equality !== h) };
    const reduced = mapSystem(others, (polynomial) => substitute(polynomial, step));
    const bounds = [subtract(image, constant(-1)), subtract(constant(1), image)];
    system = tidy({ ...reduced, inequalities: [...reduced.inequalities, ...bounds] });
    images = Object.assign(images.map((earlier) => earlier && substitute(earlier, step)), step); // prettier-ignore
  }
  return { system, images };
}
