// The checker's one kernel, apart from the search's so that a fault in either shows as a disagreement.

/**
 * out[j][k] += Σₛ scaleₛ·a[j][s]·a[k][s] for all k ≤ j < rows, and for some k > j. The rows of `a` and `scale`
 * have `length` numbers, an even count. `a` and `out` have rows and columns up to the next multiple of 4.
 * `work` holds 4 × length numbers.
 */
export function addGram(rows: i32, length: i32, a: usize, scale: usize, out: usize, stride: i32, work: usize): void {
  const pitch: usize = 8 * length;
  for (let j = 0; j < rows; j += 4) {
    for (let row = 0; row < 4; row++) {
      for (let at: usize = 0; at < pitch; at += 8) {
        store<f64>(work + row * pitch + at, load<f64>(scale + at) * load<f64>(a + (j + row) * pitch + at));
      }
    }
    for (let k = 0; k < j + 4; k += 2) addBlock(work, a + k * pitch, pitch, out + 8 * (j * stride + k), 8 * stride);
  }
}

/** Adds the products of four rows with two rows. */
function addBlock(left: usize, right: usize, pitch: usize, out: usize, outPitch: usize): void {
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
    for (let at: usize = 0; at < pitch; at += 16) {
      const first = v128.load(right + at);
      const second = v128.load(right + pitch + at);
      let row = v128.load(left + at);
      a0 = f64x2.add(a0, f64x2.mul(row, first));
      a1 = f64x2.add(a1, f64x2.mul(row, second));
      row = v128.load(left + pitch + at);
      b0 = f64x2.add(b0, f64x2.mul(row, first));
      b1 = f64x2.add(b1, f64x2.mul(row, second));
      row = v128.load(left + 2 * pitch + at);
      c0 = f64x2.add(c0, f64x2.mul(row, first));
      c1 = f64x2.add(c1, f64x2.mul(row, second));
      row = v128.load(left + 3 * pitch + at);
      d0 = f64x2.add(d0, f64x2.mul(row, first));
      d1 = f64x2.add(d1, f64x2.mul(row, second));
    }
    addLaneSums(out, a0, a1);
    addLaneSums(out + outPitch, b0, b1);
    addLaneSums(out + 2 * outPitch, c0, c1);
    addLaneSums(out + 3 * outPitch, d0, d1);
    return;
  }
  for (let row: usize = 0; row < 4; row++) {
    for (let column: usize = 0; column < 2; column++) {
      let total = load<f64>(out + row * outPitch + 8 * column);
      for (let at: usize = 0; at < pitch; at += 8) {
        total += load<f64>(left + row * pitch + at) * load<f64>(right + column * pitch + at);
      }
      store<f64>(out + row * outPitch + 8 * column, total);
    }
  }
}

function addLaneSums(out: usize, first: v128, second: v128): void {
  const sums = f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
  v128.store(out, f64x2.add(v128.load(out), sums));
}
