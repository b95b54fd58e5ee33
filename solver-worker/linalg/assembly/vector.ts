export function at(vector: usize, index: i32): usize {
  return vector + ((<usize>index) << 3);
}

export function get(vector: usize, index: i32): f64 {
  return load<f64>(at(vector, index));
}

export function set(vector: usize, index: i32, value: f64): void {
  store<f64>(at(vector, index), value);
}

export function rowOf(matrix: usize, stride: usize, row: i32): usize {
  return matrix + stride * <usize>row;
}

export function dot(length: i32, x: usize, y: usize): f64 {
  let sum: f64 = 0;
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    let low = f64x2.splat(0);
    let high = low;
    for (; i + 4 <= length; i += 4) {
      low = f64x2.add(low, f64x2.mul(v128.load(at(x, i)), v128.load(at(y, i))));
      high = f64x2.add(high, f64x2.mul(v128.load(at(x, i), 16), v128.load(at(y, i), 16)));
    }
    low = f64x2.add(low, high);
    sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
  }
  for (; i < length; i++) sum += get(x, i) * get(y, i);
  return sum;
}

/** y += αx. */
export function axpy(length: i32, alpha: f64, x: usize, y: usize): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    const factor = f64x2.splat(alpha);
    for (; i + 4 <= length; i += 4) {
      const source = at(x, i);
      const target = at(y, i);
      v128.store(target, f64x2.add(v128.load(target), f64x2.mul(factor, v128.load(source))));
      v128.store(target, f64x2.add(v128.load(target, 16), f64x2.mul(factor, v128.load(source, 16))), 16);
    }
  }
  for (; i < length; i++) set(y, i, get(y, i) + alpha * get(x, i));
}

/** y = αx. The two may be the same array. */
export function scale(length: i32, alpha: f64, x: usize, y: usize): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    const factor = f64x2.splat(alpha);
    for (; i + 2 <= length; i += 2) v128.store(at(y, i), f64x2.mul(factor, v128.load(at(x, i))));
  }
  for (; i < length; i++) set(y, i, alpha * get(x, i));
}

export function clear(length: i32, x: usize): void {
  for (let i = 0; i < length; i++) set(x, i, 0);
}
