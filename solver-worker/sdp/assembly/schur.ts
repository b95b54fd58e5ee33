// One block's share of the Schur complement Mᵢⱼ = ⟨Aᵢ, X Aⱼ Z⟩, where Z = S⁻¹.
// A group is the part of one constraint that lies in the block: Σ value·(e_row e_column' + e_column e_row').
// Each group is paired with itself and the later ones, which are sparser, by the cheapest of three methods.
import { at, clear, get, rowOf, set } from '../../linalg/assembly/vector';
import { integer } from './constraints';
import { factorSplit, factorWhole, sampleFactors, sampleProduct } from './low-rank';

/** Costs, in multiplications of a dense product. */
const ENTRY_PAIR_COST: f64 = 16;
const SAMPLE_COST: f64 = 8;
const SAMPLE_TERM_COST: f64 = 4;
const ROW_OPERATION_COST: f64 = 3;

/** Adds to M's lower triangle, and to the sizes of its diagonal's terms. `work` holds 4·order² numbers and `samples` one for each entry. */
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
  sizes: usize,
  work: usize,
  samples: usize,
): void {
  const total = integer(starts, groups);
  const size = <f64>order;
  for (let group = 0; group < groups; group++) {
    const first = integer(starts, group);
    const end = integer(starts, group + 1);
    const splitRank = 2 * countRows(rows, first, end);
    const maxRank = <f64>min(order, splitRank);
    const remaining = <f64>(total - first);
    const pairingCost = ENTRY_PAIR_COST * remaining * (end - first - 0.5);
    const factoringCost = 2 * ROW_OPERATION_COST * size * (end - first + maxRank);
    const productCost = size * size * (maxRank + 2);
    const samplingCost = remaining * (SAMPLE_COST + SAMPLE_TERM_COST * maxRank);
    if (pairingCost < factoringCost + min(productCost, samplingCost)) {
      clear(total - first, at(samples, first));
      for (let entry = first; entry < end; entry++) {
        pairEntry(order, x, z, rows, columns, entry, get(values, entry), first, total, samples);
      }
    } else {
      const right = at(work, order * order);
      const result = at(right, order * order);
      let rank = factorWhole(order, x, z, rows, columns, values, first, end, splitRank, work, right, result);
      if (rank > splitRank) rank = factorSplit(order, x, z, rows, columns, values, first, end, work, right);
      if (samplingCost < productCost)
        sampleFactors(order, rank, work, right, rows, columns, first, total, samples, result);
      else sampleProduct(order, rank, work, right, rows, columns, first, total, samples, result);
    }
    const own = integer(constraints, group);
    set(sizes, own, get(sizes, own) + termSize(order, x, z, rows, columns, values, first, end));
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

/** About what ⟨A, XAZ⟩ would be if X and Z were diagonal, so that nothing could cancel. */
function termSize(
  order: i32,
  x: usize,
  z: usize,
  rows: usize,
  columns: usize,
  values: usize,
  first: i32,
  end: i32,
): f64 {
  let sum: f64 = 0;
  for (let entry = first; entry < end; entry++) {
    const i = integer(rows, entry) * (order + 1);
    const j = integer(columns, entry) * (order + 1);
    sum += get(values, entry) * get(values, entry) * (get(x, i) * get(z, j) + get(x, j) * get(z, i));
  }
  return sum;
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
