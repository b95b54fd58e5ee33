/**
 * Adds the products of four rows with two rows, all `pitch` bytes long, to a block of doubles. The rows hold doubles,
 * or 16-bit integers whose sums of products fit in 32 bits.
 */
export function addBlock<Entry>(left: usize, right: usize, pitch: usize, out: usize, outPitch: usize): void {
  if (ASC_FEATURE_SIMD) {
    const zero = f64x2.splat(0);
    let a0 = zero,
      a1 = zero,
      b0 = zero,
      b1 = zero,
      c0 = zero,
      c1 = zero,
      d0 = zero,
      d1 = zero;
    const next = right + pitch,
      leftB = left + pitch,
      leftC = leftB + pitch,
      leftD = leftC + pitch;
    for (let at: usize = 0; at < pitch; at += 16) {
      const first = v128.load(right + at);
      const second = v128.load(next + at);
      let row = v128.load(left + at);
      a0 = addProducts<Entry>(a0, row, first);
      a1 = addProducts<Entry>(a1, row, second);
      row = v128.load(leftB + at);
      b0 = addProducts<Entry>(b0, row, first);
      b1 = addProducts<Entry>(b1, row, second);
      row = v128.load(leftC + at);
      c0 = addProducts<Entry>(c0, row, first);
      c1 = addProducts<Entry>(c1, row, second);
      row = v128.load(leftD + at);
      d0 = addProducts<Entry>(d0, row, first);
      d1 = addProducts<Entry>(d1, row, second);
    }
    addLaneSums<Entry>(out, a0, a1);
    addLaneSums<Entry>(out + outPitch, b0, b1);
    addLaneSums<Entry>(out + 2 * outPitch, c0, c1);
    addLaneSums<Entry>(out + 3 * outPitch, d0, d1);
    return;
  }
  for (let row: usize = 0; row < 4; row++) {
    for (let column: usize = 0; column < 2; column++) {
      let total = load<f64>(out + row * outPitch + 8 * column);
      for (let at: usize = 0; at < pitch; at += sizeof<Entry>()) {
        total += f64(load<Entry>(left + row * pitch + at)) * f64(load<Entry>(right + column * pitch + at));
      }
      store<f64>(out + row * outPitch + 8 * column, total);
    }
  }
}

function addProducts<Entry>(sums: v128, a: v128, b: v128): v128 {
  return isFloat<Entry>() ? f64x2.add(sums, f64x2.mul(a, b)) : i32x4.add(sums, i32x4.dot_i16x8_s(a, b));
}

function addLaneSums<Entry>(out: usize, first: v128, second: v128): void {
  const a = asDoubles<Entry>(first);
  const b = asDoubles<Entry>(second);
  v128.store(out, f64x2.add(v128.load(out), f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3))));
}

/** Two doubles with the same sum as the lanes. */
function asDoubles<Entry>(sums: v128): v128 {
  if (isFloat<Entry>()) return sums;
  return f64x2.convert_low_i32x4_s(i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 2, 3)));
}
