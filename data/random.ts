export interface Random {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Uniform on 0 … count − 1. */
  integer(count: number): number;
  /** Standard normal. */
  normal(): number;
}

/** A SplitMix-style generator: a Weyl sequence through MurmurHash3's 32-bit finalizer. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  return {
    uniform,
    integer: (count) => Math.floor(uniform() * count),
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}
