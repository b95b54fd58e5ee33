// A curve is three rows of `length` numbers, one after another: the coefficients of u², u³ and u⁴ in each scenario.
import { at, get, set } from '../../../linalg/assembly/vector';

/** slopes += factor·p′(u) and curvatures += factor·p″(u), scenario by scenario. */
export function differentiate(
  length: i32,
  curve: usize,
  factor: f64,
  outcomes: usize,
  slopes: usize,
  curvatures: usize,
): void {
  for (let s = 0; s < length; s++) {
    const u = get(outcomes, s);
    const square = 2 * get(curve, s);
    const cube = 3 * get(curve, length + s) * u;
    const fourth = 4 * get(curve, 2 * length + s) * u * u;
    set(slopes, s, get(slopes, s) + factor * u * (square + cube + fourth));
    set(curvatures, s, get(curvatures, s) + factor * (square + 2 * cube + 3 * fourth));
  }
}

/** Σ p(u). */
export function evaluate(length: i32, curve: usize, outcomes: usize): f64 {
  let sum: f64 = 0;
  for (let s = 0; s < length; s++) {
    const u = get(outcomes, s);
    sum += u * u * (get(curve, s) + u * (get(curve, length + s) + u * get(curve, 2 * length + s)));
  }
  return sum;
}

/** The coefficients of t, t², t³ and t⁴ in Σ p(u + t·v). */
export function expand(length: i32, curve: usize, outcomes: usize, moves: usize, coefficients: usize): void {
  let first: f64 = 0;
  let second: f64 = 0;
  let third: f64 = 0;
  let last: f64 = 0;
  for (let s = 0; s < length; s++) {
    const u = get(outcomes, s);
    const v = get(moves, s);
    const square = get(curve, s);
    const cube = get(curve, length + s);
    const fourth = get(curve, 2 * length + s);
    const lifted = fourth * u;
    const vv = v * v;
    first += v * u * (2 * square + u * (3 * cube + 4 * lifted));
    second += vv * (square + u * (3 * cube + 6 * lifted));
    third += vv * v * (cube + 4 * lifted);
    last += vv * vv * fourth;
  }
  set(coefficients, 0, first);
  set(coefficients, 1, second);
  set(coefficients, 2, third);
  set(coefficients, 3, last);
}

/** product = x·y, entry by entry. */
export function multiplyEntries(length: i32, x: usize, y: usize, product: usize): void {
  let s = 0;
  if (ASC_FEATURE_SIMD) {
    for (; s + 2 <= length; s += 2) v128.store(at(product, s), f64x2.mul(v128.load(at(x, s)), v128.load(at(y, s))));
  }
  for (; s < length; s++) set(product, s, get(x, s) * get(y, s));
}
