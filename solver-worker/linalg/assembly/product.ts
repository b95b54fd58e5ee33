import { dotStrip, outerStrip } from './tiles';
import { at, axpy, clear, dot, get, rowOf, scale, set } from './vector';

/** A panel of B with this many numbers stays in the second-level cache while the rows of A pass over it. */
const PANEL_DOUBLES = 32768;
/** AB walks down B's columns, so its panels are short enough for the first-level cache and the address cache. */
const PANEL_DEPTH = 64;
const TRANSPOSE_TILE = 16;

/** C = αAB' + βC. With `lowerOnly`, entries above C's diagonal are left as they are. */
export function multiplyTransposed(
  rows: i32,
  columns: i32,
  inner: i32,
  alpha: f64,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  beta: f64,
  c: usize,
  cStride: usize,
  lowerOnly: bool,
): void {
  const panel = columns <= 8 ? 8 : max(8, (PANEL_DOUBLES / max(inner, 1)) & ~3);
  for (let first = 0; first < columns; first += panel) {
    const width = min(panel, columns - first);
    const bPanel = rowOf(b, bStride, first);
    for (let i = lowerOnly ? first : 0; i < rows; i += ASC_FEATURE_SIMD ? 2 : 1) {
      const aRow = rowOf(a, aStride, i);
      const cRow = at(rowOf(c, cStride, i), first);
      const length = lowerOnly ? min(width, i + 1 - first) : width;
      if (ASC_FEATURE_SIMD) {
        const nextLength = i + 1 === rows ? 0 : min(width, length + 1);
        const nextRow = nextLength ? aRow + aStride : aRow;
        dotStrip(length, nextLength, inner, alpha, aRow, nextRow, bPanel, bStride, beta, cRow, cStride);
      } else {
        for (let j = 0; j < length; j++) {
          const kept = beta === 0 ? 0 : beta * get(cRow, j);
          set(cRow, j, alpha * dot(inner, aRow, rowOf(bPanel, bStride, j)) + kept);
        }
      }
    }
  }
}

/** C = αAB + βC, where A[i, k] lies at a + i·aStride + k·aStep. Exchanging those two gives A'B. */
export function multiply(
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
  if (ASC_FEATURE_SIMD) {
    const panel = PANEL_DOUBLES / PANEL_DEPTH;
    for (let j = 0; j < columns; j += panel) {
      for (let k = 0; k === 0 || k < inner; k += PANEL_DEPTH) {
        for (let i = 0; i < rows; i += 4) {
          outerStrip(
            rows - i,
            min(panel, columns - j),
            min(PANEL_DEPTH, inner - k),
            alpha,
            rowOf(rowOf(a, aStride, i), aStep, k),
            aStride,
            aStep,
            at(rowOf(b, bStride, k), j),
            bStride,
            k === 0 ? beta : 1,
            at(rowOf(c, cStride, i), j),
            cStride,
          );
        }
      }
    }
  } else {
    for (let i = 0; i < rows; i++, a += aStride, c += cStride) {
      if (beta === 0) clear(columns, c);
      else scale(columns, beta, c, c);
      for (let k = 0; k < inner; k++) axpy(columns, alpha * load<f64>(rowOf(a, aStep, k)), rowOf(b, bStride, k), c);
    }
  }
}

/** y = Ax. */
export function multiplyVector(rows: i32, columns: i32, a: usize, stride: usize, x: usize, y: usize): void {
  for (let i = 0; i < rows; i++) set(y, i, dot(columns, rowOf(a, stride, i), x));
}

/** B = A'. */
export function transpose(rows: i32, columns: i32, a: usize, aStride: usize, b: usize, bStride: usize): void {
  for (let first = 0; first < rows; first += TRANSPOSE_TILE) {
    const end = min(rows, first + TRANSPOSE_TILE);
    for (let j = 0; j < columns; j++) {
      for (let i = first; i < end; i++) set(rowOf(b, bStride, j), i, get(rowOf(a, aStride, i), j));
    }
  }
}

/** Sets A[i, j] and A[j, i] to lowerWeight·A[i, j] + upperWeight·A[j, i], for each j ≤ i. */
export function symmetrize(order: i32, a: usize, stride: usize, lowerWeight: f64, upperWeight: f64): void {
  for (let first = 0; first < order; first += TRANSPOSE_TILE) {
    for (let i = first; i < order; i++) {
      const row = rowOf(a, stride, i);
      const end = min(i + 1, first + TRANSPOSE_TILE);
      for (let j = first, mirror = at(rowOf(a, stride, first), i); j < end; j++, mirror += stride) {
        const value = lowerWeight * get(row, j) + (upperWeight === 0 ? 0 : upperWeight * load<f64>(mirror));
        set(row, j, value);
        store<f64>(mirror, value);
      }
    }
  }
}
