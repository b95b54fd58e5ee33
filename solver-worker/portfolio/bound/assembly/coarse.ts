// Dot products in 16-bit integers, which SIMD takes eight at a time, with a bound on their error. Lengths are multiples of 8.
import { dot, load8, store8 } from './vectors';

/** A vector is measured in steps of its norm over this, so that by Cauchy–Schwarz no sum of products leaves 31 bits. */
const STEPS: f64 = 32_000;
/** Added to a squared norm, in case its terms underflowed. */
const TINY: f64 = 1e-280;
/** Adding this leaves the nearest integer in the low bits of a double. */
const ROUNDER: f64 = 1.5 * 2 ** 52;

/** Writes the nearest whole numbers of steps, and returns the step. */
export function quantize(values: usize, length: i32, out: usize): f64 {
  const step = Math.sqrt(dot(values, values, length) + TINY) / STEPS;
  const factor = 1 / step;
  if (ASC_FEATURE_SIMD) {
    const factors = f64x2.splat(factor);
    for (let at = 0; at < length; at += 8) {
      const from = values + 8 * at;
      v128.store(out + 2 * at, i16x8.narrow_i32x4_s(roundFour(from, factors), roundFour(from + 32, factors)));
    }
  } else for (let at = 0; at < length; at++) store<i16>(out + 2 * at, i16(nearest(factor * load8(values, at))));
  return step;
}

/** The most that a product of two quantized vectors errs, in their steps: each moved by a norm of at most √length / 2. */
export function productError(length: i32): f64 {
  const moved = 0.51 * Math.sqrt(length);
  return moved * (2 * STEPS + moved);
}

/** The products of four adjacent rows with two adjacent rows, into four rows of `out` that are `stride` numbers apart. */
export function multiplyFourByTwo(left: usize, right: usize, length: i32, out: usize, stride: i32): void {
  const pitch: usize = 2 * length;
  if (ASC_FEATURE_SIMD) {
    const zero = i32x4.splat(0);
    let a0 = zero,
      a1 = zero,
      b0 = zero,
      b1 = zero,
      c0 = zero,
      c1 = zero,
      d0 = zero,
      d1 = zero;
    const leftB = left + pitch,
      leftC = leftB + pitch,
      leftD = leftC + pitch,
      next = right + pitch;
    for (let at: usize = 0; at < pitch; at += 16) {
      const first = v128.load(right + at);
      const second = v128.load(next + at);
      let row = v128.load(left + at);
      a0 = i32x4.add(a0, i32x4.dot_i16x8_s(row, first));
      a1 = i32x4.add(a1, i32x4.dot_i16x8_s(row, second));
      row = v128.load(leftB + at);
      b0 = i32x4.add(b0, i32x4.dot_i16x8_s(row, first));
      b1 = i32x4.add(b1, i32x4.dot_i16x8_s(row, second));
      row = v128.load(leftC + at);
      c0 = i32x4.add(c0, i32x4.dot_i16x8_s(row, first));
      c1 = i32x4.add(c1, i32x4.dot_i16x8_s(row, second));
      row = v128.load(leftD + at);
      d0 = i32x4.add(d0, i32x4.dot_i16x8_s(row, first));
      d1 = i32x4.add(d1, i32x4.dot_i16x8_s(row, second));
    }
    storeTotals(out, a0, a1);
    storeTotals(out + 8 * stride, b0, b1);
    storeTotals(out + 16 * stride, c0, c1);
    storeTotals(out + 24 * stride, d0, d1);
    return;
  }
  for (let row = 0; row < 4; row++) {
    for (let column = 0; column < 2; column++) {
      let total = 0;
      for (let at: usize = 0; at < pitch; at += 2) {
        total += i32(load<i16>(left + row * pitch + at)) * i32(load<i16>(right + column * pitch + at));
      }
      store8(out, row * stride + column, total);
    }
  }
}

function roundFour(values: usize, factors: v128): v128 {
  const low = f64x2.add(f64x2.mul(v128.load(values), factors), f64x2.splat(ROUNDER));
  const high = f64x2.add(f64x2.mul(v128.load(values, 16), factors), f64x2.splat(ROUNDER));
  return v128.shuffle<i32>(low, high, 0, 2, 4, 6);
}

function storeTotals(out: usize, first: v128, second: v128): void {
  const halves = i32x4.add(v128.shuffle<i32>(first, second, 0, 4, 1, 5), v128.shuffle<i32>(first, second, 2, 6, 3, 7));
  v128.store(out, f64x2.convert_low_i32x4_s(i32x4.add(halves, v128.shuffle<i32>(halves, halves, 2, 3, 2, 3))));
}
