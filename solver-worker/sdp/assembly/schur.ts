// One block's share of the Schur complement Mᵢⱼ = ⟨Aᵢ, X Aⱼ Z⟩, where Z = S⁻¹.
// A group is the part of one constraint that lies in the block: Σ value·(e_row e_column' + e_column e_row').
// Each group is paired with itself and the later ones, which are sparser, by the cheaper of two methods.
import { multiply } from '../../linalg/assembly/product';
import { at, axpy, clear, dot, get, rowOf, scale, set } from '../../linalg/assembly/vector';
import { integer } from './constraints';

/** Costs, in multiplications of a dense product. */
const ENTRY_PAIR_COST: f64 = 16;
const ROW_OPERATION_COST: f64 = 3;

/** Adds to M's lower triangle. `work` holds 3·order² numbers and `samples` one for each entry. */
export function addSchurBlock(
  order: i32,
  x: usize,
  z: usize,
  groups: i32,
  constraints: usize,
  starts: usize,
  rows: usize,
  columns: usize,
  values: usize,
  schur: usize,
  schurStride: usize,
  work: usize,
  samples: usize,
): void {
  const total = integer(starts, groups);
  const size = <f64>order;
  for (let group = 0; group < groups; group++) {
    const first = integer(starts, group);
    const end = integer(starts, group + 1);
    const pairingCost = ENTRY_PAIR_COST * (end - first - 0.5) * (total - first);
    const splitRank = 2 * countRows(rows, first, end);
    const productCost = size * (size * (min(order, splitRank) + 2) + 2 * ROW_OPERATION_COST * (end - first));
    if (pairingCost < productCost) {
      clear(total - first, at(samples, first));
      for (let entry = first; entry < end; entry++) {
        pairEntry(order, x, z, rows, columns, entry, get(values, entry), first, total, samples);
      }
    } else {
      const left = at(work, order * order);
      const right = at(left, order * order);
      let rank = factorWhole(order, x, z, rows, columns, values, first, end, splitRank, left, right, work);
      if (rank > splitRank) rank = factorSplit(order, x, z, rows, columns, values, first, end, left, right);
      multiply(order, order, rank, 1, left, 8, order << 3, right, order << 3, 0, work, order << 3);
      for (let entry = first; entry < total; entry++) {
        const i = integer(rows, entry);
        const j = integer(columns, entry);
        set(samples, entry, get(work, i * order + j) + get(work, j * order + i));
      }
    }
    const own = integer(constraints, group);
    for (let other = group, entry = first; other < groups; other++) {
      let sum: f64 = 0;
      for (const stop = integer(starts, other + 1); entry < stop; entry++)
        sum += get(values, entry) * get(samples, entry);
      const index = integer(constraints, other);
      const cell = at(rowOf(schur, schurStride, max(own, index)), min(own, index));
      store<f64>(cell, load<f64>(cell) + sum);
    }
  }
}

/** M = DMD + shift·I on the lower triangle, where D = diag(scales). */
export function equilibrate(order: i32, schur: usize, stride: usize, scales: usize, shift: f64): void {
  for (let i = 0; i < order; i++, schur += stride) {
    const rowScale = get(scales, i);
    for (let j = 0; j <= i; j++) set(schur, j, get(schur, j) * rowScale * get(scales, j));
    set(schur, i, get(schur, i) + shift);
  }
}

/** A group's entries are sorted by row. */
function countRows(rows: usize, first: i32, end: i32): i32 {
  let count = 1;
  for (let entry = first + 1; entry < end; entry++) count += <i32>(integer(rows, entry) !== integer(rows, entry - 1));
  return count;
}

/** With W = X·(one entry's matrix)·Z, adds W[i, j] + W[j, i] to the sample of each entry (i, j) from `first` on. */
function pairEntry(
  order: i32,
  x: usize,
  z: usize,
  rows: usize,
  columns: usize,
  own: i32,
  value: f64,
  first: i32,
  end: i32,
  samples: usize,
): void {
  const xRow = at(x, integer(rows, own) * order);
  const xColumn = at(x, integer(columns, own) * order);
  const zRow = xRow + (z - x);
  const zColumn = xColumn + (z - x);
  for (let entry = first; entry < end; entry++) {
    const i = integer(rows, entry);
    const j = integer(columns, entry);
    const forward = get(xRow, i) * get(zColumn, j) + get(xColumn, i) * get(zRow, j);
    const backward = get(xRow, j) * get(zColumn, i) + get(xColumn, j) * get(zRow, i);
    set(samples, entry, get(samples, entry) + value * (forward + backward));
  }
}

/**
 * XAZ = left'·right, with the rows of X and of AZ where A is not zero. Returns their number, and writes nothing if it
 * exceeds `maxRank`. This is the more accurate form: where AZ nearly cancels, it does so before X multiplies it.
 */
function factorWhole(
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
function factorSplit(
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
