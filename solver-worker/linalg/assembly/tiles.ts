// The SIMD micro-kernels. Each keeps eight accumulators, which with its six operands fills x86's vector registers.
// At a ragged edge a tile reads its last row again, or past the row's end, and stores only what belongs to C.
import { rowOf } from './vector';

function addProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

/** (x₀ + x₁, y₀ + y₁). */
function sumLanes(x: v128, y: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(x, y, 0, 2), v128.shuffle<f64>(x, y, 1, 3));
}

/** c = α·(low, high) + βc, on the first `count` of four numbers. With β = 0, what c held does not matter. */
function storeRow(c: usize, count: i32, low: v128, high: v128, alpha: f64, beta: f64): void {
  low = f64x2.mul(low, f64x2.splat(alpha));
  high = f64x2.mul(high, f64x2.splat(alpha));
  if (beta !== 0) {
    low = addProduct(low, f64x2.splat(beta), v128.load(c));
    high = addProduct(high, f64x2.splat(beta), v128.load(c, 16));
  }
  if (count >= 4) {
    v128.store(c, low);
    v128.store(c, high, 16);
  } else if (count >= 2) {
    v128.store(c, low);
    if (count === 3) store<f64>(c, f64x2.extract_lane(high, 0), 16);
  } else if (count === 1) {
    store<f64>(c, f64x2.extract_lane(low, 0));
  }
}

/** Two rows of C = αAB' + βC, of lengths `upper` and `lower`, four columns at a time. A missing row has length 0. */
export function dotStrip(
  upper: i32,
  lower: i32,
  inner: i32,
  alpha: f64,
  a0: usize,
  a1: usize,
  b: usize,
  bStride: usize,
  beta: f64,
  c: usize,
  cStride: usize,
): void {
  const columns = max(upper, lower);
  const pairedBytes = (<usize>(inner & ~1)) << 3;
  for (let j = 0; j < columns; j += 4, c += 32) {
    const b0 = rowOf(b, bStride, j);
    const b1 = rowOf(b, bStride, min(j + 1, columns - 1));
    const b2 = rowOf(b, bStride, min(j + 2, columns - 1));
    const b3 = rowOf(b, bStride, min(j + 3, columns - 1));
    let s00 = f64x2.splat(0),
      s01 = s00,
      s02 = s00,
      s03 = s00,
      s10 = s00,
      s11 = s00,
      s12 = s00,
      s13 = s00;
    for (let k: usize = 0; k < pairedBytes; k += 16) {
      const x0 = v128.load(a0 + k),
        x1 = v128.load(a1 + k);
      const y0 = v128.load(b0 + k),
        y1 = v128.load(b1 + k),
        y2 = v128.load(b2 + k),
        y3 = v128.load(b3 + k);
      s00 = addProduct(s00, x0, y0);
      s10 = addProduct(s10, x1, y0);
      s01 = addProduct(s01, x0, y1);
      s11 = addProduct(s11, x1, y1);
      s02 = addProduct(s02, x0, y2);
      s12 = addProduct(s12, x1, y2);
      s03 = addProduct(s03, x0, y3);
      s13 = addProduct(s13, x1, y3);
    }
    s00 = sumLanes(s00, s01);
    s02 = sumLanes(s02, s03);
    s10 = sumLanes(s10, s11);
    s12 = sumLanes(s12, s13);
    if (inner & 1) {
      const x0 = v128.load64_splat(a0 + pairedBytes),
        x1 = v128.load64_splat(a1 + pairedBytes);
      const y0 = f64x2(load<f64>(b0 + pairedBytes), load<f64>(b1 + pairedBytes));
      const y2 = f64x2(load<f64>(b2 + pairedBytes), load<f64>(b3 + pairedBytes));
      s00 = addProduct(s00, x0, y0);
      s02 = addProduct(s02, x0, y2);
      s10 = addProduct(s10, x1, y0);
      s12 = addProduct(s12, x1, y2);
    }
    inline.always(storeRow(c, upper - j, s00, s02, alpha, beta));
    if (lower > j) inline.always(storeRow(c + cStride, lower - j, s10, s12, alpha, beta));
  }
}

/** Up to four rows of C = αAB + βC, four columns at a time. `aStep` leads from one inner index of A to the next. */
export function outerStrip(
  rows: i32,
  columns: i32,
  inner: i32,
  alpha: f64,
  a: usize,
  aStride: usize,
  aStep: usize,
  b: usize,
  bStride: usize,
  beta: f64,
  c: usize,
  cStride: usize,
): void {
  const row1 = aStride * <usize>min(1, rows - 1);
  const row2 = aStride * <usize>min(2, rows - 1);
  const row3 = aStride * <usize>min(3, rows - 1);
  const end = a + aStep * <usize>inner;
  for (let left = columns; left > 0; left -= 4, b += 32, c += 32) {
    let s00 = f64x2.splat(0),
      s01 = s00,
      s10 = s00,
      s11 = s00,
      s20 = s00,
      s21 = s00,
      s30 = s00,
      s31 = s00;
    for (let p = a, q = b; p < end; p += aStep, q += bStride) {
      const y0 = v128.load(q),
        y1 = v128.load(q, 16);
      const x0 = v128.load64_splat(p),
        x1 = v128.load64_splat(p + row1);
      const x2 = v128.load64_splat(p + row2),
        x3 = v128.load64_splat(p + row3);
      s00 = addProduct(s00, x0, y0);
      s01 = addProduct(s01, x0, y1);
      s10 = addProduct(s10, x1, y0);
      s11 = addProduct(s11, x1, y1);
      s20 = addProduct(s20, x2, y0);
      s21 = addProduct(s21, x2, y1);
      s30 = addProduct(s30, x3, y0);
      s31 = addProduct(s31, x3, y1);
    }
    inline.always(storeRow(c, left, s00, s01, alpha, beta));
    if (rows > 1) inline.always(storeRow(c + cStride, left, s10, s11, alpha, beta));
    if (rows > 2) inline.always(storeRow(c + 2 * cStride, left, s20, s21, alpha, beta));
    if (rows > 3) inline.always(storeRow(c + 3 * cStride, left, s30, s31, alpha, beta));
  }
}
