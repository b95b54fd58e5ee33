/** Index triples i ≥ j ≥ k, each as one number whose order is that of the triples. */
const BASE = 2 ** 16;

export function tripleKey(i: number, j: number, k: number): number {
  return (i * BASE + j) * BASE + k;
}

export function writeTriple(key: number, triples: Int32Array, at: number): void {
  const pair = Math.floor(key / BASE);
  triples[3 * at] = Math.floor(pair / BASE);
  triples[3 * at + 1] = pair % BASE;
  triples[3 * at + 2] = key - pair * BASE;
}

/** How many triples there are over `count` indices. */
export function tripleCount(count: number): number {
  return (count * (count + 1) * (count + 2)) / 6;
}

/** The position of a triple, in any order, among all triples in increasing order. */
export function triplePosition(a: number, b: number, c: number): number {
  const i = Math.max(a, b, c);
  const k = Math.min(a, b, c);
  const j = a + b + c - i - k;
  return tripleCount(i) + (j * (j + 1)) / 2 + k;
}

export function forEachTriple(count: number, visit: (i: number, j: number, k: number, position: number) => void): void {
  let position = 0;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k <= j; k++) visit(i, j, k, position++);
    }
  }
}

/** Keeps the triples with the lowest values of a stream: at least `wanted` of them, and at most twice that. */
export class LowestTriples {
  /** Values from here up are not kept. */
  threshold: number = Infinity;
  private readonly keys: Float64Array;
  private readonly values: Float64Array;
  private count = 0;

  constructor(wanted: number) {
    this.keys = new Float64Array(2 * wanted);
    this.values = new Float64Array(2 * wanted);
  }

  add(key: number, value: number): void {
    this.keys[this.count] = key;
    this.values[this.count++] = value;
    if (this.count === this.keys.length) this.dropUpperHalf();
  }

  finish(): Float64Array {
    if (this.count > this.keys.length / 2) this.dropUpperHalf();
    return this.keys.subarray(0, this.count);
  }

  private dropUpperHalf(): void {
    const wanted = this.keys.length / 2;
    this.threshold = this.values.subarray(0, this.count).toSorted()[wanted - 1];
    let kept = 0;
    for (let at = 0; at < this.count && kept < wanted; at++) {
      if (this.values[at] > this.threshold) continue;
      this.keys[kept] = this.keys[at];
      this.values[kept++] = this.values[at];
    }
    this.count = kept;
  }
}
