import {
  affine,
  constant,
  constantTerm,
  fromTerms,
  lowerBound,
  type Polynomial,
  ROUNDING,
  substitute,
  upperBound,
  variation,
} from '../algebra/polynomial.ts';
import { mapSystem, type System } from '../problem.ts';

/** A range for each variable, in the problem's own units. */
export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

/** A range this narrow, relative to its ends, is one number with an uncertainty. */
const FIXED_WIDTH = 1e-12;
/** Keeps a range around zero from shrinking into underflow. */
const SMALLEST_RADIUS = 1e-100;
/** An equality whose rounding error is this share of its size is safer as two inequalities. */
const BLURRED_EQUALITY = 1e-9;

export function copyBox({ lower, upper }: Box): Box {
  return { lower: lower.slice(), upper: upper.slice() };
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

/** Coordinates t in which a box is [−1, 1]ⁿ: xᵢ = centreᵢ + radiusᵢ·tᵢ. Fixed variables have no tᵢ. */
export class Frame {
  readonly box: Box;
  readonly centre: Float64Array;
  readonly radius: Float64Array;
  private readonly images: Polynomial[];

  constructor(box: Box) {
    const { lower, upper } = (this.box = copyBox(box));
    this.centre = lower.map((low, i) => low / 2 + upper[i] / 2);
    this.radius = this.centre.map((centre, i) => Math.max(upper[i] - centre, centre - lower[i]) * (1 + ROUNDING));
    this.images = Array.from(this.centre, (centre, i) =>
      this.isFree(i) ? affine(i, this.radius[i], centre) : constant(centre, this.radius[i]),
    );
  }

  isFree(variable: number): boolean {
    return this.radius[variable] > FIXED_WIDTH * Math.abs(this.centre[variable]) + SMALLEST_RADIUS;
  }

  /** A polynomial in x, rewritten in t. Its error allows for the last digit of each coefficient too. */
  scale(polynomial: Polynomial): Polynomial {
    return substitute({ terms: polynomial.terms, error: 0 }, this.images);
  }

  scaleSystem(system: System): System {
    return tidy(mapSystem(system, (polynomial) => this.scale(polynomial)));
  }

  /** Rewrites polynomials from the frame of a box that contains this one. */
  rescaleFrom(outer: Frame, polynomial: Polynomial): Polynomial {
    if (outer === this) return polynomial;
    const images = Array.from(this.centre, (centre, i) => {
      if (!outer.isFree(i)) return undefined;
      const offset = (centre - outer.centre[i]) / outer.radius[i];
      const slope = this.radius[i] / outer.radius[i];
      const error = 2 * ROUNDING * (Math.abs(offset) + slope);
      return this.isFree(i) ? affine(i, slope, offset, error) : constant(offset, error + slope);
    });
    return substitute(polynomial, images);
  }

  /** A polynomial in t, rewritten in x for people to read. */
  unscale(polynomial: Polynomial): Polynomial {
    const images = Array.from(this.centre, (centre, i) => affine(i, 1 / this.radius[i], -centre / this.radius[i]));
    return substitute(polynomial, images);
  }

  toScaled(variable: number, x: number): number {
    return this.isFree(variable) ? clamp((x - this.centre[variable]) / this.radius[variable], -1, 1) : 0;
  }

  toOriginal(variable: number, t: number): number {
    return clamp(this.centre[variable] + this.radius[variable] * t, this.box.lower[variable], this.box.upper[variable]);
  }
}

/** For a system on [−1, 1]ⁿ: widens each inequality by its rounding error, and drops those that cannot bind. */
export function tidy({ objective, inequalities, equalities }: System): System {
  const isBlurred = (h: Polynomial): boolean => h.error >= BLURRED_EQUALITY * variation(h);
  const negate = ({ terms, error }: Polynomial): Polynomial => fromTerms([...terms].map(([m, a]) => [m, -a]), error); // prettier-ignore
  const widen = (g: Polynomial): Polynomial => {
    const offset = constantTerm(g);
    return fromTerms([...new Map(g.terms).set('', offset + (g.error + 2 * ROUNDING * Math.abs(offset)))]);
  };
  const canBind = (g: Polynomial): boolean => lowerBound(g) < 0 && (variation(g) > 0 || upperBound(g) < 0);
  const halves = equalities.filter(isBlurred).flatMap((h) => [h, negate(h)]);
  return {
    objective,
    inequalities: [...inequalities, ...halves].map(widen).filter(canBind),
    equalities: equalities.filter((h) => !isBlurred(h)),
  };
}
