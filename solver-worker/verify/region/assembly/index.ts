// The checker's kernels, apart from the search's so that a fault in either shows as a disagreement. They form
// Σₛ weightₛ·a[j][s]·a[k][s], for all k ≤ j < rows and some k > j. Rows have `length` numbers, a multiple of 8, and `a`
// and `out` have rows and columns up to the next multiple of 4. `work` holds 4 × length numbers.
import { addBlock } from './block';

/** A row is rounded to whole steps of its norm over this. Its entries then fit in 16 bits, and its products in 32. */
const STEPS_PER_NORM: f64 = 30_000;
/** A little more than the half step that rounding moves an entry. */
const MOVE: f64 = 0.51;
/** More than the squares that underflow can add up to. */
const LOST_SQUARES: f64 = 1e-280;
/** A double of this size has no fraction, so a sum with it holds the nearest integer in its last bits. */
const NO_FRACTION: f64 = 1.5 * 2 ** 52;

/** Adds the products to `out`. */
export function addGram(rows: i32, length: i32, a: usize, weights: usize, out: usize, stride: i32, work: usize): void {
  const pitch: usize = 8 * length;
  for (let j = 0; j < rows; j += 4) {
    for (let row = 0; row < 4; row++) weigh(length, a + (j + row) * pitch, weights, work + row * pitch, work);
    for (let k = 0; k < j + 4; k += 2)
      addBlock<f64>(work, a + k * pitch, pitch, out + 8 * (j * stride + k), 8 * stride);
  }
}

/**
 * Turns `out`, all zero, into numbers below the products, by integers. `whole` and `steps` are the rows of `a` from
 * `toSteps`. In steps, x·y − x̂·ŷ = x·(y − ŷ) + (x − x̂)·ŷ, and Cauchy–Schwarz bounds both terms.
 */
export function underestimateGram(
  rows: i32,
  length: i32,
  a: usize,
  weights: usize,
  out: usize,
  stride: i32,
  work: usize,
  whole: usize,
  steps: usize,
): void {
  const pitch: usize = 2 * length;
  const leftSteps = work + 4 * pitch;
  const move = MOVE * Math.sqrt(length);
  const error = STEPS_PER_NORM * move + move * (STEPS_PER_NORM + move);
  for (let j = 0; j < rows; j += 4) {
    for (let row = 0; row < 4; row++) {
      const step = toSteps(length, a + 8 * (j + row) * length, weights, work + row * pitch, work + 8 * pitch);
      store<f64>(leftSteps + 8 * row, step);
    }
    for (let k = 0; k < j + 4; k += 2) {
      addBlock<i16>(work, whole + k * pitch, pitch, out + 8 * (j * stride + k), 8 * stride);
    }
    for (let row = 0; row < 4; row++) {
      for (let k = 0, at = out + 8 * (j + row) * stride; k <= j + row; k++, at += 8) {
        store<f64>(at, load<f64>(leftSteps + 8 * row) * load<f64>(steps + 8 * k) * (load<f64>(at) - error));
      }
    }
  }
}

/** Writes weights∘row in whole steps, and returns the step. */
export function toSteps(length: i32, row: usize, weights: usize, out: usize, work: usize): f64 {
  const step = Math.sqrt(weigh(length, row, weights, work, work) + LOST_SQUARES) / STEPS_PER_NORM;
  const perUnit = 1 / step;
  let s = 0;
  if (ASC_FEATURE_SIMD) {
    const factor = f64x2.splat(perUnit);
    const shift = f64x2.splat(NO_FRACTION);
    for (; s < length; s += 4) {
      const low = f64x2.add(f64x2.mul(v128.load(work + 8 * s), factor), shift);
      const high = f64x2.add(f64x2.mul(v128.load(work + 8 * s, 16), factor), shift);
      const four = v128.shuffle<i32>(low, high, 0, 2, 4, 6);
      v128.store_lane<i64>(out + 2 * s, i16x8.narrow_i32x4_s(four, four), 0);
    }
  }
  for (; s < length; s++) store<i16>(out + 2 * s, i16(nearest(load<f64>(work + 8 * s) * perUnit)));
  return step;
}

/** Writes weights∘row to `out`, and then returns out·other. */
export function weigh(length: i32, row: usize, weights: usize, out: usize, other: usize): f64 {
  if (ASC_FEATURE_SIMD) {
    let even = f64x2.splat(0);
    let odd = even;
    for (let at: usize = 0, end: usize = 8 * length; at < end; at += 32) {
      const low = f64x2.mul(v128.load(weights + at), v128.load(row + at));
      const high = f64x2.mul(v128.load(weights + at, 16), v128.load(row + at, 16));
      v128.store(out + at, low);
      v128.store(out + at, high, 16);
      even = f64x2.add(even, f64x2.mul(low, v128.load(other + at)));
      odd = f64x2.add(odd, f64x2.mul(high, v128.load(other + at, 16)));
    }
    return f64x2.extract_lane(f64x2.add(even, odd), 0) + f64x2.extract_lane(f64x2.add(even, odd), 1);
  }
  let total = 0.0;
  for (let at = 0; at < 8 * length; at += 8) {
    store<f64>(out + at, load<f64>(weights + at) * load<f64>(row + at));
    total += load<f64>(out + at) * load<f64>(other + at);
  }
  return total;
}
