// W = XAZ for one group of entries, as a product of two thin matrices, and the entries of W that later groups read.
import { multiply } from '../../linalg/assembly/product';
import { at, axpy, clear, dot, get, rowOf, scale, set } from '../../linalg/assembly/vector';
import { integer } from './constraints';

/**
 * XAZ = left'·right, with the rows of X and of AZ where A is not zero. Returns their number, and writes nothing if it
 * exceeds `maxRank`. This is the more accurate form: where AZ nearly cancels, it does so before X multiplies it.
 */
export function factorWhole(
  order: i32,
  x: usize,
  z: usize,
  rows: usize,
  columns: usize,
  values: usize,
  first: i32,
  end: i32,
  maxRank: i32,
  left: usize,
  right: usize,
  slots: usize,
): i32 {
  const stride: usize = order << 3;
  clear(order, slots);
  for (let entry = first; entry < end; entry++) {
    set(slots, integer(rows, entry), 1);
    set(slots, integer(columns, entry), 1);
  }
  const rank = <i32>dot(order, slots, slots);
  if (rank > maxRank) return rank;
  for (let row = 0, slot = 0; row < order; row++) {
    if (get(slots, row) === 0) continue;
    scale(order, 1, rowOf(x, stride, row), rowOf(left, stride, slot));
    set(slots, row, slot++);
  }
  clear(rank * order, right);
  for (let entry = first; entry < end; entry++) {
    const i = integer(rows, entry);
    const j = integer(columns, entry);
    const value = i === j ? 2 * get(values, entry) : get(values, entry);
    axpy(order, value, rowOf(z, stride, j), rowOf(right, stride, <i32>get(slots, i)));
    if (i !== j) axpy(order, value, rowOf(z, stride, i), rowOf(right, stride, <i32>get(slots, j)));
  }
  return rank;
}

/** The same for an A that few rows and their mirrors cover: A = Σ (eᵣh' + heᵣ') gives Σ (Xeᵣ)(Zh)' + (Xh)(Zeᵣ)'. */
export function factorSplit(
  order: i32,
  x: usize,
  z: usize,
  rows: usize,
  columns: usize,
  values: usize,
  first: i32,
  end: i32,
  left: usize,
  right: usize,
): i32 {
  const stride: usize = order << 3;
  let rank = 0;
  for (let entry = first; entry < end; rank += 2) {
    const row = integer(rows, entry);
    const xh = rowOf(left, stride, rank);
    const zh = rowOf(right, stride, rank + 1);
    scale(order, 1, rowOf(x, stride, row), xh + stride);
    scale(order, 1, rowOf(z, stride, row), zh - stride);
    scale(order, get(values, entry), rowOf(x, stride, integer(columns, entry)), xh);
    scale(order, get(values, entry), rowOf(z, stride, integer(columns, entry)), zh);
    for (entry++; entry < end && integer(rows, entry) === row; entry++) {
      axpy(order, get(values, entry), rowOf(x, stride, integer(columns, entry)), xh);
      axpy(order, get(values, entry), rowOf(z, stride, integer(columns, entry)), zh);
    }
  }
  return rank;
}

/** With W = left'·right, sets the sample of each entry (i, j) to W[i, j] + W[j, i]. */
export function sampleProduct(
  order: i32,
  rank: i32,
  left: usize,
  right: usize,
  rows: usize,
  columns: usize,
  first: i32,
  end: i32,
  samples: usize,
  work: usize,
): void {
  multiply(order, order, rank, 1, left, 8, order << 3, right, order << 3, 0, work, order << 3);
  for (let entry = first; entry < end; entry++) {
    const i = integer(rows, entry);
    const j = integer(columns, entry);
    set(samples, entry, get(work, i * order + j) + get(work, j * order + i));
  }
}

/** The same without forming W. Row i of `work` holds the pairs (left[k, i], right[k, i]). */
export function sampleFactors(
  order: i32,
  rank: i32,
  left: usize,
  right: usize,
  rows: usize,
  columns: usize,
  first: i32,
  end: i32,
  samples: usize,
  work: usize,
): void {
  const stride: usize = rank << 4;
  for (let k = 0; k < rank; k++) {
    for (let i = 0, pair = at(work, 2 * k); i < order; i++, pair += stride) {
      set(pair, 0, get(left, k * order + i));
      set(pair, 1, get(right, k * order + i));
    }
  }
  for (let entry = first; entry < end; entry++) {
    const p = rowOf(work, stride, integer(rows, entry));
    const q = rowOf(work, stride, integer(columns, entry));
    if (ASC_FEATURE_SIMD) {
      let sums = f64x2.splat(0);
      for (let k: usize = 0; k < stride; k += 16) {
        const pair = v128.load(q + k);
        sums = f64x2.add(sums, f64x2.mul(v128.load(p + k), v128.shuffle<f64>(pair, pair, 1, 0)));
      }
      set(samples, entry, f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
    } else {
      let sum: f64 = 0;
      for (let k = 0; k < 2 * rank; k++) sum += get(p, k) * get(q, k ^ 1);
      set(samples, entry, sum);
    }
  }
}
