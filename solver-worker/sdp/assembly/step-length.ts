// LL' + αD is positive definite until α = −1/λ, where λ is the least eigenvalue of L⁻¹DL⁻ᵀ. Lanczos's method
// estimates λ at O(order²) a step. The estimate is no guarantee: the caller factors the next iterate.
import { solveLower, solveLowerTransposed } from '../../linalg/assembly/cholesky';
import { multiplyVector } from '../../linalg/assembly/product';
import { axpy, dot, get, rowOf, scale, set } from '../../linalg/assembly/vector';

const MAX_STEPS = 60;
const FIRST_CHECK = 6;
const CHECK_INTERVAL = 3;
const BISECTION_PRECISION = 1e-4;
const BREAKDOWN = 1e-10;
const GOLDEN_RATIO = 0.6180339887498949;

/** The longest step up to `limit`, to a relative `precision`. `work` holds order·(order + 4) numbers. */
export function stepLength(order: i32, l: usize, direction: usize, limit: f64, precision: f64, work: usize): f64 {
  const stride: usize = order << 3;
  const diagonal = work;
  const squares = diagonal + stride;
  const scratch = squares + stride;
  const basis = scratch + stride;
  const harmless = -1 / limit;
  for (let i = 0; i < order; i++) {
    const phase = GOLDEN_RATIO * (i + 1) * (i + 1);
    set(basis, i, phase - floor(phase) - 0.45);
  }
  scale(order, 1 / Math.sqrt(dot(order, basis, basis)), basis, basis);

  let lowerBound = harmless;
  let coupling: f64 = 0;
  for (let steps = 1; steps <= order; steps++) {
    const current = rowOf(basis, stride, steps - 1);
    const next = current + stride;
    scale(order, 1, current, scratch);
    solveLowerTransposed(order, l, stride, scratch);
    multiplyVector(order, order, direction, stride, scratch, next);
    solveLower(order, l, stride, next);
    const rayleigh = dot(order, current, next);
    set(diagonal, steps - 1, rayleigh);
    set(squares, steps - 1, coupling * coupling);
    for (let vector = current; vector >= basis; vector -= stride) axpy(order, -dot(order, vector, next), vector, next);
    const norm = Math.sqrt(dot(order, next, next));
    if (!isFinite(norm)) return 0;
    lowerBound = min(lowerBound, rayleigh - coupling - norm);
    const exhausted = steps === min(order, MAX_STEPS) || norm <= BREAKDOWN * (abs(rayleigh) + coupling);
    coupling = norm;

    if (exhausted || (steps >= FIRST_CHECK && steps % CHECK_INTERVAL === 0)) {
      const least = leastRitzValue(steps, diagonal, squares, lowerBound, steps === order ? harmless : -harmless);
      const error = steps === order ? 0 : norm * lastComponent(steps, diagonal, squares, least);
      const settled = error <= precision * abs(min(least, harmless)) || least - 4 * error > harmless;
      if (exhausted || settled) return -1 / min(least - error, harmless);
    }
    scale(order, 1 / norm, next, next);
  }
  return limit;
}

/** Just below the tridiagonal matrix's least eigenvalue, or `high` if that is less. */
function leastRitzValue(order: i32, diagonal: usize, squares: usize, low: f64, high: f64): f64 {
  if (isBelowSpectrum(order, diagonal, squares, high)) return high;
  const floorWidth = BISECTION_PRECISION * abs(high);
  while (high - low > max(floorWidth, BISECTION_PRECISION * abs(high))) {
    const middle = (low + high) / 2;
    if (isBelowSpectrum(order, diagonal, squares, middle)) low = middle;
    else high = middle;
  }
  return low;
}

function isBelowSpectrum(order: i32, diagonal: usize, squares: usize, shift: f64): bool {
  let pivot: f64 = 1;
  for (let i = 0; i < order && pivot > 0; i++) pivot = get(diagonal, i) - shift - get(squares, i) / pivot;
  return pivot > 0;
}

/** The size of the last entry of the unit eigenvector for `value`, by the recurrence from the last row upwards. */
function lastComponent(order: i32, diagonal: usize, squares: usize, value: f64): f64 {
  let pivot = get(diagonal, order - 1) - value;
  let square: f64 = 1;
  let sum: f64 = 1;
  for (let i = order - 1; i > 0 && pivot > 0; i--) {
    square *= (pivot * pivot) / get(squares, i);
    sum += square;
    pivot = get(diagonal, i - 1) - value - get(squares, i) / pivot;
  }
  return 1 / Math.sqrt(sum);
}
