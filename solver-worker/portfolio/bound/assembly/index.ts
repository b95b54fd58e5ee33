// Kernels of the cubic certificate. With e the unit of each scaled share, its remainder at i ≥ j ≥ k is
//
//   Rᵢⱼₖ = Σₛ βₛ·VᵢₛVⱼₛVₖₛ + sym( eᵢ·(Sⱼₖ + Σₛ αₛ·VⱼₛVₖₛ) − Σₘ Gₘᵢ·Lₘⱼ·Lₘₖ )
//
// Matrices are row-major, of S only the lower triangle is read, and every length is a multiple of 8.
import { multiplyFourByTwo, productError, quantize } from './coarse';
import { addProduct, addScaled, combine, dot, dotFour, load8, store8 } from './vectors';

let size: i32, length: i32, columns: i32;
let deviations: usize, slopes: usize, intercepts: usize, units: usize, shared: usize, factors: usize;
let linkStarts: usize, links: usize, linkWeights: usize;
let first: usize, second: usize, pairs: usize, gathered: usize;
let coarsePairs: usize, pairSteps: usize, pairProducts: usize, coarseDeviations: usize, steps: usize;

/**
 * Names the arrays for the calls below. The links of asset i, from `linkStarts[i]` on, are the slacks m with Gₘᵢ ≠ 0:
 * the first column and the rank of Lₘ in `links`, and Gₘᵢ in `linkWeights`. `scratch` holds
 * (9 + size / 4) × length + size + 8 numbers. V must not change afterwards.
 */
export function bind(
  assetCount: i32,
  scenarioCount: i32,
  columnCount: i32,
  deviationsAt: usize,
  slopesAt: usize,
  interceptsAt: usize,
  unitsAt: usize,
  sharedAt: usize,
  linkStartsAt: usize,
  linksAt: usize,
  linkWeightsAt: usize,
  scratch: usize,
): void {
  size = assetCount;
  length = scenarioCount;
  columns = columnCount;
  deviations = deviationsAt;
  slopes = slopesAt;
  intercepts = interceptsAt;
  units = unitsAt;
  shared = sharedAt;
  linkStarts = linkStartsAt;
  links = linksAt;
  linkWeights = linkWeightsAt;
  first = scratch;
  second = first + 8 * length;
  gathered = second + 8 * length;
  pairs = gathered + 8 * length;
  coarsePairs = pairs + 32 * length;
  pairSteps = coarsePairs + 8 * length;
  pairProducts = pairSteps + 32;
  coarseDeviations = pairProducts + 32;
  steps = coarseDeviations + 2 * (size + 1) * length;
  for (let k = 0; k < size; k++) store8(steps, k, quantize(row(k), length, coarseDeviations + 2 * k * length));
}

/** The remainder at each of `count` triples, which are sorted so that those with the same i and j are adjacent. */
export function remainders(factorsAt: usize, triples: usize, count: i32, out: usize): void {
  factors = factorsAt;
  let lastI = -1;
  for (let start = 0; start < count;) {
    const i = index(triples, 3 * start);
    const j = index(triples, 3 * start + 1);
    const end = endOfRun(triples, start, count);
    if (i !== lastI) prepareAsset(i);
    lastI = i;
    const product = preparePair(j, pairs);
    let next = start;
    for (; next + 4 <= end; next += 4) {
      const a = row(index(triples, 3 * next + 2));
      const b = row(index(triples, 3 * next + 5));
      const c = row(index(triples, 3 * next + 8));
      dotFour(pairs, a, b, c, row(index(triples, 3 * next + 11)), length, out + 8 * next);
    }
    for (; next < end; next++) store8(out, next, dot(pairs, row(index(triples, 3 * next + 2)), length));
    for (next = start; next < end; next++) {
      const k = index(triples, 3 * next + 2);
      store8(out, next, load8(out, next) + load8(units, k) * product + multiplierTerm(i, j, k));
    }
    start = end;
  }
}

/**
 * Estimates Rᵢⱼₖ for four j, starting at `from`, and all k ≤ j ≤ i, into rows of `out` that are size + 1 numbers apart.
 * Returns the least of `least` and the exact Rᵢⱼₖ / eᵢeⱼeₖ: an entry is computed in full if its error could put it lower.
 */
export function scanRows(factorsAt: usize, i: i32, from: i32, least: f64, out: usize): f64 {
  factors = factorsAt;
  const rows = min(4, i + 1 - from);
  if (from === 0) prepareAsset(i);
  for (let at = 0; at < rows; at++) {
    const pair = pairs + 8 * at * length;
    store8(pairProducts, at, preparePair(from + at, pair));
    store8(pairSteps, at, quantize(pair, length, coarsePairs + 2 * at * length));
  }
  for (let k = 0; k < from + rows; k += 2) {
    multiplyFourByTwo(coarsePairs, coarseDeviations + 2 * k * length, length, out + 8 * k, size + 1);
  }
  const error = productError(length);
  for (let at = 0; at < rows; at++, out += 8 * (size + 1)) {
    const j = from + at;
    for (let k = 0; k <= j; k++) {
      const rest = load8(units, k) * load8(pairProducts, at) + multiplierTerm(i, j, k);
      const step = load8(pairSteps, at) * load8(steps, k);
      const unit = load8(units, i) * load8(units, j) * load8(units, k);
      let entry = rest + step * load8(out, k);
      if (!(entry - step * error >= least * unit)) {
        entry = rest + dot(pairs + 8 * at * length, row(k), length);
        least = min(least, entry / unit);
      }
      store8(out, k, entry);
    }
  }
  return least;
}

/** Adds the derivatives of Σ weights·R, over the triples, with respect to β, α, S and L. */
export function addDerivatives(
  factorsAt: usize,
  triples: usize,
  count: i32,
  weights: usize,
  bySlope: usize,
  byIntercept: usize,
  byShared: usize,
  byFactors: usize,
): void {
  factors = factorsAt;
  for (let start = 0; start < count;) {
    const i = index(triples, 3 * start);
    // first = Σ weight·Vⱼ∘Vₖ and second = Σ weight·(eⱼVₖ + eₖVⱼ), over this i.
    memory.fill(first, 0, 16 * length);
    while (start < count && index(triples, 3 * start) === i) {
      const j = index(triples, 3 * start + 1);
      const end = endOfRun(triples, start, count);
      let unitSum = 0.0;
      memory.fill(gathered, 0, 8 * length);
      for (; start < end; start++) {
        const k = index(triples, 3 * start + 2);
        const weight = load8(weights, start);
        addScaled(gathered, weight, row(k), length);
        unitSum += weight * load8(units, k);
        addSideDerivative(i, j, k, weight / 3, byShared, byFactors);
        addSideDerivative(j, i, k, weight / 3, byShared, byFactors);
        addSideDerivative(k, i, j, weight / 3, byShared, byFactors);
      }
      addProduct(first, 1, gathered, row(j), length);
      addScaled(second, load8(units, j), gathered, length);
      addScaled(second, unitSum, row(j), length);
    }
    addProduct(bySlope, 1, first, row(i), length);
    addScaled(byIntercept, load8(units, i) / 3, first, length);
    addProduct(byIntercept, 1.0 / 3, second, row(i), length);
  }
}

/** first = β∘Vᵢ + α·eᵢ/3 and second = α∘Vᵢ/3. */
function prepareAsset(i: i32): void {
  memory.fill(first, 0, 16 * length);
  addProduct(first, 1, slopes, row(i), length);
  addScaled(first, load8(units, i) / 3, intercepts, length);
  addProduct(second, 1.0 / 3, intercepts, row(i), length);
}

/** Writes first∘Vⱼ + eⱼ·second, and returns second·Vⱼ. */
function preparePair(j: i32, out: usize): f64 {
  return combine(out, first, row(j), load8(units, j), second, length);
}

function multiplierTerm(i: i32, j: i32, k: i32): f64 {
  return (side(i, j, k) + side(j, i, k) + side(k, i, j)) / 3;
}

/** eₐ·S_bc − Σₘ Gₘₐ·Lₘ[b]·Lₘ[c], for b ≥ c. */
function side(a: i32, b: i32, c: i32): f64 {
  let total = load8(units, a) * load8(shared, b * size + c);
  for (let link = index(linkStarts, a), end = index(linkStarts, a + 1); link < end; link++) {
    const factor = factors + 8 * index(links, 2 * link);
    const rank = index(links, 2 * link + 1);
    total -= load8(linkWeights, link) * dot(factor + 8 * b * columns, factor + 8 * c * columns, rank);
  }
  return total;
}

function addSideDerivative(a: i32, b: i32, c: i32, weight: f64, byShared: usize, byFactors: usize): void {
  // Both triangles receive it, so that the derivative of S = −LL' is one product.
  store8(byShared, b * size + c, load8(byShared, b * size + c) + weight * load8(units, a));
  store8(byShared, c * size + b, load8(byShared, c * size + b) + weight * load8(units, a));
  for (let link = index(linkStarts, a), end = index(linkStarts, a + 1); link < end; link++) {
    const atB: usize = 8 * (b * columns + index(links, 2 * link));
    const atC: usize = 8 * (c * columns + index(links, 2 * link));
    const rank = index(links, 2 * link + 1);
    addScaled(byFactors + atB, -weight * load8(linkWeights, link), factors + atC, rank);
    addScaled(byFactors + atC, -weight * load8(linkWeights, link), factors + atB, rank);
  }
}

function endOfRun(triples: usize, start: i32, count: i32): i32 {
  const i = index(triples, 3 * start);
  const j = index(triples, 3 * start + 1);
  let end = start + 1;
  while (end < count && index(triples, 3 * end) === i && index(triples, 3 * end + 1) === j) end++;
  return end;
}

function row(asset: i32): usize {
  return deviations + 8 * asset * length;
}

function index(array: usize, at: i32): i32 {
  return load<i32>(array + 4 * at);
}
