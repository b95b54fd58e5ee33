// A panel of rows is swept from left to right in strips of four columns, so that nearly all the arithmetic is a
// product with a long inner dimension, and the panel stays in cache.
import { multiplyTransposed, symmetrize } from './product';
import { at, axpy, clear, dot, get, rowOf, set } from './vector';

const PANEL_ROWS = 32;
const STRIP = 4;
/** Panels of a triangular matrix are short, so that few of its zeros are multiplied. */
const TRIANGULAR_PANEL_ROWS = 8;

/** Overwrites A's lower triangle with L, where A = LL'. False unless A is finite and positive definite. */
export function cholesky(order: i32, a: usize, stride: usize): bool {
  for (let first = 0; first < order; first += PANEL_ROWS) {
    const end = min(order, first + PANEL_ROWS);
    solveLowerRows(end - first, first, a, stride, rowOf(a, stride, first), stride);
    for (let j = first; j < end; j += STRIP) {
      const width = min(STRIP, end - j);
      const rows = rowOf(a, stride, j);
      const corner = at(rows, j);
      if (j > 0) multiplyTransposed(end - j, width, j, -1, rows, stride, rows, stride, 1, corner, stride, true);
      for (let i = 0; i < width; i++) {
        const row = rowOf(corner, stride, i);
        let pivot = get(row, i);
        for (let k = 0; k < i; k++) {
          const above = rowOf(corner, stride, k);
          let value = get(row, k);
          for (let l = 0; l < k; l++) value -= get(row, l) * get(above, l);
          value /= get(above, k);
          set(row, k, value);
          pivot -= value * value;
        }
        if (!isFinite(pivot) || pivot <= 0) return false;
        set(row, i, Math.sqrt(pivot));
      }
      solveStrip(end - j - width, width, corner, stride, rowOf(corner, stride, width), stride);
    }
  }
  return true;
}

/** B = B·L⁻ᵀ: each row b of B becomes L⁻¹b. */
export function solveLowerRows(rows: i32, order: i32, l: usize, lStride: usize, b: usize, bStride: usize): void {
  for (let first = 0; first < rows; first += PANEL_ROWS) {
    const height = min(PANEL_ROWS, rows - first);
    const panel = rowOf(b, bStride, first);
    for (let j = 0; j < order; j += STRIP) {
      const width = min(STRIP, order - j);
      const lRows = rowOf(l, lStride, j);
      if (j > 0)
        multiplyTransposed(height, width, j, -1, panel, bStride, lRows, lStride, 1, at(panel, j), bStride, false);
      solveStrip(height, width, at(lRows, j), lStride, at(panel, j), bStride);
    }
  }
}

/** x = L⁻¹x. */
export function solveLower(order: i32, l: usize, stride: usize, x: usize): void {
  for (let i = 0; i < order; i++, l += stride) set(x, i, (get(x, i) - dot(i, l, x)) / get(l, i));
}

/** x = L⁻ᵀx. */
export function solveLowerTransposed(order: i32, l: usize, stride: usize, x: usize): void {
  for (let i = order - 1; i >= 0; i--) {
    const row = rowOf(l, stride, i);
    const value = get(x, i) / get(row, i);
    set(x, i, value);
    axpy(i, -value, row, x);
  }
}

/** Writes U = L⁻ᵀ, and the inverse (LL')⁻¹ = UU'. */
export function invertFactored(
  order: i32,
  l: usize,
  lStride: usize,
  u: usize,
  uStride: usize,
  inverse: usize,
  stride: usize,
): void {
  for (let first = 0; first < order; first += TRIANGULAR_PANEL_ROWS) {
    const end = min(order, first + TRIANGULAR_PANEL_ROWS);
    for (let i = first; i < end; i++) {
      clear(order, rowOf(u, uStride, i));
      set(rowOf(u, uStride, i), i, 1);
    }
    const panel = at(rowOf(u, uStride, first), first);
    solveLowerRows(end - first, order - first, at(rowOf(l, lStride, first), first), lStride, panel, uStride);
    multiplyTransposed(
      end - first,
      end,
      order - first,
      1,
      panel,
      uStride,
      at(u, first),
      uStride,
      0,
      rowOf(inverse, stride, first),
      stride,
      false,
    );
  }
  symmetrize(order, inverse, stride, 1, 0);
}

/** `solveLowerRows` for an order of at most four. */
function solveStrip(rows: i32, width: i32, l: usize, lStride: usize, b: usize, bStride: usize): void {
  if (width < STRIP) {
    for (let i = 0; i < rows; i++, b += bStride) solveLower(width, l, lStride, b);
    return;
  }
  const l1 = l + lStride,
    l2 = l1 + lStride,
    l3 = l2 + lStride;
  const r0 = 1 / get(l, 0),
    r1 = 1 / get(l1, 1),
    r2 = 1 / get(l2, 2),
    r3 = 1 / get(l3, 3);
  for (let i = 0; i < rows; i++, b += bStride) {
    const x0 = get(b, 0) * r0;
    const x1 = (get(b, 1) - x0 * get(l1, 0)) * r1;
    const x2 = (get(b, 2) - x0 * get(l2, 0) - x1 * get(l2, 1)) * r2;
    const x3 = (get(b, 3) - x0 * get(l3, 0) - x1 * get(l3, 1) - x2 * get(l3, 2)) * r3;
    set(b, 0, x0);
    set(b, 1, x1);
    set(b, 2, x2);
    set(b, 3, x3);
  }
}
