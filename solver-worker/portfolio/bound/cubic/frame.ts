import { type Expansion, roundingAllowance } from '../expansion.ts';
import { type GradientSplit, NEGLIGIBLE_SHARE } from '../slacks.ts';

/**
 * The partition, and the coordinates that the search works in: the contenders y come first, and share i is measured
 * in `units[i]`, chosen so that the terms of every asset have about the same size.
 */
export interface Frame {
  expansion: Expansion;
  split: GradientSplit;
  /** The place in the expansion of each coordinate, and the reverse. */
  places: number[];
  coordinates: Int32Array;
  /** The first coordinates are held at the anchor; the contenders are those and the ones close to entering. */
  heldCount: number;
  contenderCount: number;
  units: Float64Array;
  /** The anchor's share of each contender, in its unit. */
  anchor: Float64Array;
  /** How far below 0 the remainder may lie, for the bound to reach its target. */
  slack: number;
  /** Whether that is so little that the certificate must vanish at the anchor. */
  tight: boolean;
}

/** An asset is a contender while its reduced cost is below this share of the size of its terms. */
const NEAR_ENTRY = 0.01;
const MAX_UNHELD_CONTENDERS = 8;
/** A proof is tight when its slack is below this share of the median size. */
const TIGHT_SLACK = 1e-3;
/** The share of the median size that is added to every size. */
const SIZE_FLOOR = 0.1;
/** The room kept for rounding, in allowances of the expansion alone: the squares add theirs. */
const ROUNDING_ROOM = 4;

export function chooseFrame(expansion: Expansion, split: GradientSplit): Frame {
  const { anchorShares } = expansion;
  const sizes = termSizes(expansion, split);
  const distance = sizes.map((size, place) =>
    anchorShares[place] > NEGLIGIBLE_SHARE ? -1 - anchorShares[place] : Math.max(0, split.reducedCosts[place]) / size,
  );
  const places = [...sizes.keys()].toSorted((first, second) => distance[first] - distance[second]);
  const coordinates = new Int32Array(places.length);
  places.forEach((place, coordinate) => (coordinates[place] = coordinate));
  const heldCount = Math.max(1, distance.filter((value) => value < 0).length);
  const contenderCount = Math.max(
    heldCount,
    Math.min(heldCount + MAX_UNHELD_CONTENDERS, distance.filter((value) => value < NEAR_ENTRY).length),
  );
  const units = Float64Array.from(places, (place) => 1 / Math.cbrt(sizes[place]));
  const room = expansion.value - expansion.task.target;
  const slack = Math.max(room / 2, room - ROUNDING_ROOM * roundingAllowance(expansion, 0, 0));
  return {
    expansion,
    split,
    places,
    coordinates,
    heldCount,
    contenderCount,
    units,
    anchor: Float64Array.from(places.slice(0, contenderCount), (place, at) => anchorShares[place] / units[at]),
    slack,
    tight: slack < TIGHT_SLACK * median(sizes),
  };
}

/**
 * Whether entry (i, j, k), i ≥ j ≥ k, is fixed rather than bounded below. A tight remainder and its slope toward each
 * contender vanish at the anchor, and those are averages of these entries: none can lie above 0 if none lies below.
 */
export function isEquation({ tight, heldCount, contenderCount }: Frame, i: number, j: number): boolean {
  return tight && i < contenderCount && j < heldCount;
}

/** The size of the terms at each vertex, kept from vanishing for an asset that is nearly the whole anchor. */
function termSizes(expansion: Expansion, { reducedCosts }: GradientSplit): Float64Array {
  const { assets, budget, offset, square, cube, fourth } = expansion;
  const sizes = Float64Array.from(assets, (asset, place) => {
    const values = expansion.task.quartic.scenarios[asset];
    let size = Math.abs(reducedCosts[place]);
    for (let scenario = 0; scenario < values.length; scenario++) {
      const v = Math.abs(budget * values[scenario] + offset[scenario]);
      size += v * v * (Math.abs(square[scenario]) + v * (Math.abs(cube[scenario]) + v * Math.abs(fourth[scenario])));
    }
    return size;
  });
  const floor = SIZE_FLOOR * median(sizes) + Number.EPSILON * expansion.magnitude + Number.MIN_VALUE;
  return sizes.map((size) => size + floor);
}

function median(values: Float64Array): number {
  return values.toSorted()[values.length >> 1];
}
