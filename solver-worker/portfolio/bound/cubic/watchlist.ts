import type { Arena } from '../../../linalg/arena.ts';
import type { Frame } from './frame.ts';
import type { Margin } from './margin.ts';
import type { Remainder } from './remainder.ts';
import { forEachTriple, LowestTriples, tripleCount, tripleKey, writeTriple } from './triples.ts';

/** A scan adds this many triples for each asset, and at least so many that 20 assets need no second one. */
const TRIPLES_PER_ASSET = 40;
const LEAST_TRIPLES = 1600;

/**
 * The few entries of the remainder that the search works on: the whole cut, first, and those others that lay lowest
 * at the last scans. Only a scan sees the rest, a slice at a time, so no array of all n³/6 entries exists.
 */
export class Watchlist {
  /** In increasing order. */
  keys: Float64Array = new Float64Array();
  readonly triples: Int32Array;
  readonly entries: Float64Array;
  readonly targets: Float64Array;
  private readonly frame: Frame;
  private readonly margin: Margin;

  static capacity({ places, contenderCount }: Frame): number {
    return Math.min(tripleCount(places.length), tripleCount(contenderCount) + 3 * scanYield(places.length));
  }

  constructor(frame: Frame, margin: Margin, arena: Arena) {
    const capacity = Watchlist.capacity(frame);
    this.frame = frame;
    this.margin = margin;
    this.triples = arena.integers(3 * capacity);
    this.entries = arena.floats(capacity);
    this.targets = arena.floats(capacity);
  }

  /** Goes through all entries with an x asset, yielding the work done, and returns the least in the quartic's units. */
  *scan(remainder: Remainder): Generator<number, number> {
    const { places, units, contenderCount, expansion } = this.frame;
    const { rise } = this.margin;
    const lowest = new LowestTriples(scanYield(places.length));
    const inverseUnits = units.map((unit) => 1 / unit);
    let least = Infinity;
    for (let i = contenderCount; i < places.length; i++) {
      remainder.forEachRowOfSlice(i, (j, values, start) => {
        const unit = units[i] * units[j];
        let leastOfRow = Infinity;
        for (let k = 0; k <= j; k++) {
          const value = values[start + k];
          leastOfRow = Math.min(leastOfRow, value * inverseUnits[k]);
          const room = value - unit * units[k] * (rise[i] + rise[j] + rise[k]);
          if (room < lowest.threshold) lowest.add(tripleKey(i, j, k), room);
        }
        least = Math.min(least, leastOfRow / unit);
      });
      // A slice is one matrix product, in which i²/2 entries cost as much as i²/12 watched ones.
      yield (i * i * expansion.offset.length) / 12;
    }
    this.renew(lowest.finish());
    return least;
  }

  watch(keys: Float64Array): void {
    const { triples, targets } = this;
    this.keys = keys;
    for (let at = 0; at < keys.length; at++) {
      writeTriple(keys[at], triples, at);
      targets[at] = this.margin.target(triples[3 * at], triples[3 * at + 1], triples[3 * at + 2]);
    }
  }

  /** The lowest of the old triples stay, or the search would undo what it did for them. */
  private renew(found: Float64Array): void {
    const { contenderCount, places } = this.frame;
    const cutLength = tripleCount(contenderCount);
    const lowestOld = new LowestTriples(2 * scanYield(places.length));
    for (let at = cutLength; at < this.keys.length; at++)
      lowestOld.add(this.keys[at], this.entries[at] - this.targets[at]);
    const kept = lowestOld.finish();
    const keys = new Float64Array(cutLength + kept.length + found.length);
    forEachTriple(contenderCount, (i, j, k, position) => (keys[position] = tripleKey(i, j, k)));
    keys.set(kept, cutLength);
    keys.set(found, cutLength + kept.length);
    keys.sort();
    this.watch(keys.filter((key, at) => at === 0 || key !== keys[at - 1]));
  }
}

function scanYield(assetCount: number): number {
  return Math.max(LEAST_TRIPLES, TRIPLES_PER_ASSET * assetCount);
}
