// Householder reduction to a tridiagonal matrix, then implicit QR steps with Wilkinson's shift.
import { at, axpy, clear, dot, get, rowOf, scale, set } from './vector';

const MAX_STEPS_PER_VALUE = 60;
/** The matrix is scaled to entries of at most 1. Anything below this is dropped, so that no square underflows. */
const NEGLIGIBLE = 1e-100;

/**
 * The eigenvalues of the symmetric matrix in A's lower triangle, ascending, and unless `vectors` is 0 the unit
 * eigenvectors as its rows. A is overwritten; `work` holds 2·order numbers. False if A is not finite.
 */
export function symmetricEigen(
  order: i32,
  a: usize,
  stride: usize,
  values: usize,
  vectors: usize,
  vectorStride: usize,
  work: usize,
): bool {
  let size = f64.MIN_NORMAL_VALUE;
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) size = max(size, abs(get(rowOf(a, stride, i), j)));
  }
  if (!isFinite(size)) return false;
  for (let i = 0; i < order; i++) scale(i + 1, 1 / size, rowOf(a, stride, i), rowOf(a, stride, i));
  tridiagonalize(order, a, stride, values, work, at(work, order));
  if (vectors) accumulateReflections(order, a, stride, vectors, vectorStride);
  if (!diagonalize(order, values, work, vectors, vectorStride)) return false;
  scale(order, size, values, values);
  sort(order, values, vectors, vectorStride);
  return true;
}

/** Row i is left holding v, with |v|² = 2 or 0, of the reflection I − vv' that cleared it. `coupling[i]` is T[i, i−1]. */
function tridiagonalize(order: i32, a: usize, stride: usize, diagonal: usize, coupling: usize, p: usize): void {
  for (let i = order - 1; i >= 0; i--) {
    const v = rowOf(a, stride, i);
    set(diagonal, i, get(v, i));
    const norm = Math.sqrt(dot(i, v, v));
    if (norm < NEGLIGIBLE) {
      set(coupling, i, 0);
      clear(i, v);
      continue;
    }
    const last = get(v, i - 1);
    set(coupling, i, -copysign(norm, last));
    set(v, i - 1, last + copysign(norm, last));
    scale(i, 1 / Math.sqrt(norm * (norm + abs(last))), v, v);
    // With p = Av − (v'Av / 2)·v, the reflected matrix is A − vp' − pv'.
    for (let j = 0; j < i; j++) {
      set(p, j, dot(j + 1, rowOf(a, stride, j), v));
      axpy(j, get(v, j), rowOf(a, stride, j), p);
    }
    axpy(i, -dot(i, p, v) / 2, v, p);
    for (let j = 0; j < i; j++) {
      axpy(j + 1, -get(v, j), p, rowOf(a, stride, j));
      axpy(j + 1, -get(p, j), v, rowOf(a, stride, j));
    }
  }
}

/** Q, where A = Q'TQ. */
function accumulateReflections(order: i32, a: usize, stride: usize, q: usize, qStride: usize): void {
  for (let row = 0; row < order; row++, q += qStride) {
    clear(order, q);
    set(q, row, 1);
    for (let i = row + 1; i < order; i++) axpy(i, -dot(i, q, rowOf(a, stride, i)), rowOf(a, stride, i), q);
  }
}

function diagonalize(order: i32, diagonal: usize, coupling: usize, vectors: usize, stride: usize): bool {
  let stepsLeft = MAX_STEPS_PER_VALUE * order;
  for (let last = order - 1; last > 0;) {
    let first = last;
    while (first > 0 && isCoupled(diagonal, coupling, first)) first--;
    if (first === last) {
      last--;
      continue;
    }
    if (stepsLeft-- === 0) return false;
    const half = (get(diagonal, last - 1) - get(diagonal, last)) / 2;
    const square = get(coupling, last) * get(coupling, last);
    const shift = get(diagonal, last) - square / (half + copysign(Math.sqrt(half * half + square), half));
    let x = get(diagonal, first) - shift;
    let bulge = get(coupling, first + 1);
    for (let k = first; k < last; k++) {
      const radius = Math.sqrt(x * x + bulge * bulge);
      const cosine = radius < NEGLIGIBLE ? 1 : x / radius;
      const sine = radius < NEGLIGIBLE ? 0 : bulge / radius;
      if (k > first) set(coupling, k, radius);
      const between = get(coupling, k + 1);
      const turn = sine * (get(diagonal, k + 1) - get(diagonal, k)) + 2 * cosine * between;
      set(diagonal, k, get(diagonal, k) + sine * turn);
      set(diagonal, k + 1, get(diagonal, k + 1) - sine * turn);
      x = cosine * turn - between;
      set(coupling, k + 1, x);
      if (k + 1 < last) {
        bulge = sine * get(coupling, k + 2);
        set(coupling, k + 2, cosine * get(coupling, k + 2));
      }
      if (vectors) rotate(order, cosine, sine, rowOf(vectors, stride, k), rowOf(vectors, stride, k + 1));
    }
  }
  return true;
}

/** A coupling below the rounding of its two diagonal entries cannot change the shift, so no step would reduce it. */
function isCoupled(diagonal: usize, coupling: usize, i: i32): bool {
  return abs(get(coupling, i)) > f64.EPSILON * max(0.25, abs(get(diagonal, i - 1)) + abs(get(diagonal, i)));
}

/** (x, y) = (cx + sy, cy − sx). */
function rotate(length: i32, cosine: f64, sine: f64, x: usize, y: usize): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    const c = f64x2.splat(cosine),
      s = f64x2.splat(sine);
    for (; i + 2 <= length; i += 2) {
      const p = v128.load(at(x, i)),
        q = v128.load(at(y, i));
      v128.store(at(x, i), f64x2.add(f64x2.mul(c, p), f64x2.mul(s, q)));
      v128.store(at(y, i), f64x2.sub(f64x2.mul(c, q), f64x2.mul(s, p)));
    }
  }
  for (; i < length; i++) {
    const p = get(x, i),
      q = get(y, i);
    set(x, i, cosine * p + sine * q);
    set(y, i, cosine * q - sine * p);
  }
}

function sort(order: i32, values: usize, vectors: usize, stride: usize): void {
  for (let i = 0; i < order; i++) {
    let least = i;
    for (let j = i + 1; j < order; j++) if (get(values, j) < get(values, least)) least = j;
    if (least === i) continue;
    const value = get(values, least);
    set(values, least, get(values, i));
    set(values, i, value);
    // A quarter turn exchanges two vectors, and the sign that it flips is arbitrary.
    if (vectors) rotate(order, 0, 1, rowOf(vectors, stride, i), rowOf(vectors, stride, least));
  }
}
