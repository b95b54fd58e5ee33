import { cholesky, invertFactored } from '../../linalg/assembly/cholesky';
import { multiplyTransposed, symmetrize, transpose } from '../../linalg/assembly/product';
import { axpy, dot, get, rowOf, scale, set } from '../../linalg/assembly/vector';
import { integer } from './constraints';

/** Row operations run at about this fraction of a dense product's speed, counting the search for entries. */
const SPARSE_DENSITY = 0.25;
const MIN_SPARSE_ORDER = 16;

/** A = LL'. False unless A is positive definite. */
export function factor(order: i32, a: usize, l: usize): bool {
  scale(order * order, 1, a, l);
  return cholesky(order, l, order << 3);
}

export function invert(order: i32, l: usize, inverse: usize, work: usize): void {
  invertFactored(order, l, order << 3, work, order << 3, inverse, order << 3);
}

/** C += AB for symmetric A and B, passing over A's zeros if it has many. */
export function addProduct(order: i32, a: usize, b: usize, c: usize): void {
  const stride: usize = order << 3;
  if (!isSparse(order, a)) {
    multiplyTransposed(order, order, order, 1, a, stride, b, stride, 1, c, stride, false);
    return;
  }
  for (let i = 0; i < order; i++, a += stride, c += stride) {
    for (let k = 0; k < order; k++) if (get(a, k) !== 0) axpy(order, get(a, k), rowOf(b, stride, k), c);
  }
}

/** C = (AB + B'A') / 2. */
export function multiplySymmetrized(order: i32, a: usize, b: usize, c: usize, work: usize): void {
  const stride: usize = order << 3;
  transpose(order, order, b, stride, work, stride);
  multiplyTransposed(order, order, order, 1, a, stride, work, stride, 0, c, stride, false);
  symmetrize(order, c, stride, 0.5, 0.5);
}

/** As `multiplySymmetrized`, at the listed entries and their mirrors only. */
export function sampleSymmetrized(
  order: i32,
  a: usize,
  b: usize,
  c: usize,
  count: i32,
  rows: usize,
  columns: usize,
  work: usize,
): void {
  const stride: usize = order << 3;
  transpose(order, order, b, stride, work, stride);
  for (let entry = 0; entry < count; entry++) {
    const i = integer(rows, entry);
    const j = integer(columns, entry);
    let value = dot(order, rowOf(a, stride, i), rowOf(work, stride, j));
    if (i !== j) value = (value + dot(order, rowOf(a, stride, j), rowOf(work, stride, i))) / 2;
    set(c, i * order + j, value);
    set(c, j * order + i, value);
  }
}

function isSparse(order: i32, a: usize): bool {
  if (order < MIN_SPARSE_ORDER) return false;
  let allowance = <i32>(SPARSE_DENSITY * order * order) / 2;
  for (let i = 0; i < order && allowance >= 0; i++) {
    for (let j = 0; j <= i; j++) allowance -= <i32>(get(a, i * order + j) !== 0);
  }
  return allowance >= 0;
}
