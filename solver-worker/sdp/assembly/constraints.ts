// Constraint i is Σ value·(e_position + e_mirror) over the entries starts[i] … starts[i + 1] − 1.
import { get, set } from '../../linalg/assembly/vector';

export function integer(vector: usize, index: i32): i32 {
  return load<i32>(vector + ((<usize>index) << 2));
}

/** outᵢ = ⟨Aᵢ, X⟩. */
export function innerProducts(
  count: i32,
  starts: usize,
  positions: usize,
  mirrors: usize,
  values: usize,
  x: usize,
  out: usize,
): void {
  for (let i = 0, entry = 0; i < count; i++) {
    let sum: f64 = 0;
    for (const end = integer(starts, i + 1); entry < end; entry++) {
      sum += get(values, entry) * (get(x, integer(positions, entry)) + get(x, integer(mirrors, entry)));
    }
    set(out, i, sum);
  }
}

/** out += α Σ yᵢAᵢ. */
export function addCombination(
  count: i32,
  starts: usize,
  positions: usize,
  mirrors: usize,
  values: usize,
  alpha: f64,
  y: usize,
  out: usize,
): void {
  for (let i = 0, entry = 0; i < count; i++) {
    const weight = alpha * get(y, i);
    for (const end = integer(starts, i + 1); entry < end; entry++) {
      const term = weight * get(values, entry);
      const position = integer(positions, entry);
      const mirror = integer(mirrors, entry);
      set(out, position, get(out, position) + term);
      set(out, mirror, get(out, mirror) + term);
    }
  }
}
