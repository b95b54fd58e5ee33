import { ROUNDING } from '../algebra/polynomial.ts';

export type Interval = [lower: number, upper: number];

const SHAVING_STEPS = 120;
const OUTWARD = 8 * ROUNDING;

/** Zero times infinity is zero here: the infinity stands for a number that is merely unknown. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

export function multiplyIntervals([a, b]: Interval, [c, d]: Interval): Interval {
  const [ac, ad, bc, bd] = [times(a, c), times(a, d), times(b, c), times(b, d)];
  return [Math.min(ac, ad, bc, bd), Math.max(ac, ad, bc, bd)];
}

export function intervalPower(lower: number, upper: number, power: number): Interval {
  const [a, b] = [lower ** power, upper ** power];
  if (power % 2 === 1) return [a, b];
  return [lower < 0 && upper > 0 ? 0 : Math.min(a, b), Math.max(a, b)];
}

/** An upper bound on a·x² + b·x over [lower, upper], with its rounding allowed for. */
export function quadraticMaximum(a: number, b: number, lower: number, upper: number): number {
  const at = (x: number): number => {
    if (!Number.isFinite(x)) return a === 0 ? times(b, x) : a * Infinity;
    return (a * x + b) * x + OUTWARD * (Math.abs(a * x) + Math.abs(b)) * Math.abs(x);
  };
  const vertex = -b / (2 * a);
  return a < 0 && vertex > lower && vertex < upper ? at(vertex) : Math.max(at(lower), at(upper));
}

/** An interval that holds every x in [lower, upper] ⊂ [0, ∞] with Σ coefficients[d]·xᵈ ≥ 0; null if there is none. */
export function whereNonnegative(coefficients: readonly number[], lower: number, upper: number): Interval | null {
  if (lower > upper) return null;
  if (!coefficients.every(Number.isFinite)) return [lower, upper];
  const degree = coefficients.findLastIndex((coefficient) => coefficient !== 0);
  if (degree <= 0) return coefficients[0] >= 0 ? [lower, upper] : null;
  if (degree > 2) return shave(coefficients.slice(0, degree + 1), lower, upper);

  const [c, b, a = 0] = coefficients;
  const pieces = (degree === 1 ? linearPieces(b, c) : quadraticPieces(a, b, c))
    .map(([from, to]) => [Math.max(lower, from * (1 - OUTWARD)), Math.min(upper, to * (1 + OUTWARD))])
    .filter(([from, to]) => from <= to);
  return pieces.length === 0 ? null : [pieces[0][0], pieces.at(-1)![1]];
}

function linearPieces(b: number, c: number): Interval[] {
  return [b > 0 ? [-c / b, Infinity] : [-Infinity, -c / b]];
}

function quadraticPieces(a: number, b: number, c: number): Interval[] {
  // The roots move apart as the discriminant grows, which widens the set only if the parabola opens downward.
  const discriminant = b * b - 4 * a * c - Math.sign(a) * OUTWARD * (b * b + Math.abs(4 * a * c));
  if (!Number.isFinite(discriminant) || (a > 0 && discriminant <= 0)) return [[-Infinity, Infinity]];
  if (discriminant < 0) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  const roots = q === 0 ? [0, 0] : [q / a, c / q];
  const [first, second] = [Math.min(...roots), Math.max(...roots)];
  if (a < 0) return [[first, second]];
  return [[-Infinity, first], [second, Infinity]]; // prettier-ignore
}

/** Walks in from each end, over stretches where the rising terms at their largest cannot match the falling ones. */
function shave(coefficients: readonly number[], lower: number, upper: number): Interval | null {
  const degree = coefficients.length - 1;
  const leading = coefficients[degree];
  if (leading < 0) {
    // Past 2·max (cᵢ/|leading|)^(1/(degree − i)) the leading term outweighs all the positive ones.
    const reach = coefficients.map((c, i) => (c > 0 ? (c / -leading) ** (1 / (degree - i)) : 0));
    upper = Math.min(upper, 2 * Math.max(...reach));
  }
  if (lower > upper) return null;
  if (upper === Infinity) return [lower, upper];

  const margin = 1 + OUTWARD * degree;
  const isNegativeOn = (from: number, to: number): boolean =>
    coefficients.reduce((total, c, d) => total + (c > 0 ? c * to ** d * margin : c * from ** d), 0) < 0;
  let [lowStep, highStep] = [(upper - lower) / 2, (upper - lower) / 2];
  for (let step = 0; step < SHAVING_STEPS; step++) {
    if (isNegativeOn(lower, upper)) return null;
    const raised = Math.min(upper, lower + lowStep);
    if (isNegativeOn(lower, raised)) lower = raised;
    else lowStep /= 2;
    const lowered = Math.max(lower, upper - highStep);
    if (isNegativeOn(lowered, upper)) upper = lowered;
    else highStep /= 2;
  }
  return [lower, upper];
}
