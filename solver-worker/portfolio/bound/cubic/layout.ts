import { constantSlack, NEGLIGIBLE_SHARE, shareSlack, type Slack, slackAt, vertexValues } from '../slacks.ts';
import { sum } from '../vectors.ts';
import type { Frame } from './frame.ts';

/** One multiplier slack·|L'ξ|² / norm, whose L is a run of columns of the search's one factor matrix. */
export interface Square {
  slack: Slack;
  /** Divides the slack, so that all factors have a like effect. */
  norm: number;
  firstColumn: number;
  rank: number;
  /** The slack's KKT multiplier, and exactly 0 unless it binds. */
  multiplier: number;
  /** Whether |L'ξ|² / norm is held at `multiplier` at the anchor, as it must be in a tight proof. */
  pinned: boolean;
}

/** Which multipliers the search looks for. */
export interface Layout {
  /** The coordinates whose bounds have multipliers: the contenders, and the x assets that turned out to need them. */
  owners: ReadonlySet<number>;
  /** Each level doubles the spare rank. */
  level: number;
  squares: Square[];
  columns: number;
  /** The squares whose slack has a constant part come first, and fill this many columns. */
  sharedColumns: number;
}

/** The kernels take four columns at a time. */
export const COLUMN_STEP = 4;
/** Up to this many assets, all have multipliers from the start. */
const MAX_ALL_OWNERS = 128;
const PROMOTIONS_PER_ROUND = 64;
/** The share of all blame from which an asset is promoted. */
const NOTABLE_BLAME = 0.002;
/** A region with room to spare is cheap to split, so it gives up sooner. */
const MAX_TIGHT_LEVEL = 2;
const MAX_LOOSE_LEVEL = 1;
/** The rank beyond the number of contenders, for a slack of theirs, and the whole rank of any other. */
const SPARE_RANK = 2;
const LOW_RANK = 4;

export function firstLayout(frame: Frame): Layout {
  const count = frame.places.length <= MAX_ALL_OWNERS ? frame.places.length : frame.contenderCount;
  return planLayout(frame, new Set(Array(count).keys()), 0);
}

/** Gives multipliers to the x assets that are most to blame. The same layout if there are none. */
export function promote(frame: Frame, layout: Layout, blame: Float64Array): Layout {
  const { owners, level } = layout;
  const notable = NOTABLE_BLAME * sum(blame);
  const candidates = [...blame.keys()].filter((coordinate) => blame[coordinate] > notable && !owners.has(coordinate));
  if (candidates.length === 0) return layout;
  const worst = candidates.toSorted((first, second) => blame[second] - blame[first]).slice(0, PROMOTIONS_PER_ROUND);
  return planLayout(frame, new Set([...owners, ...worst]), level);
}

/** The same layout at the last level. */
export function raiseLevel(frame: Frame, layout: Layout): Layout {
  const { owners, level } = layout;
  return level < (frame.tight ? MAX_TIGHT_LEVEL : MAX_LOOSE_LEVEL) ? planLayout(frame, owners, level + 1) : layout;
}

function planLayout(frame: Frame, owners: ReadonlySet<number>, level: number): Layout {
  const { expansion, split, contenderCount, places, coordinates } = frame;
  const inSteps = (rank: number): number => COLUMN_STEP * Math.ceil(Math.min(places.length, rank) / COLUMN_STEP);
  const fullRank = inSteps(contenderCount + SPARE_RANK * 2 ** level);
  const lowRank = inSteps(LOW_RANK * 2 ** level);
  const layout: Layout = { owners, level, squares: [], columns: 0, sharedColumns: 0 };
  const add = (slack: Slack, rank: number, multiplier: number, pinned: boolean): void => {
    layout.squares.push({ slack, norm: normOf(frame, slack), firstColumn: layout.columns, rank, multiplier, pinned });
    layout.columns += rank;
  };
  add(constantSlack(), fullRank, 0, frame.tight);
  for (const slack of split.slacks) {
    if (slack.name.kind === 'cap' && !owners.has(coordinates[slack.terms[0].place])) continue;
    const binds = slackAt(slack, expansion.anchorShares) <= NEGLIGIBLE_SHARE * slack.magnitude;
    add(slack, binds ? fullRank : lowRank, binds ? slack.multiplier : 0, frame.tight);
  }
  layout.sharedColumns = layout.columns;
  for (const owner of owners) {
    const pinned = frame.tight && owner < contenderCount;
    const multiplier = pinned && owner >= frame.heldCount ? Math.max(0, split.reducedCosts[places[owner]]) : 0;
    add(shareSlack(expansion, places[owner]), owner < contenderCount ? fullRank : lowRank, multiplier, pinned);
  }
  return layout;
}

function normOf({ places, units }: Frame, slack: Slack): number {
  const values = vertexValues(slack, places.length);
  return Math.hypot(...places.map((place, coordinate) => values[place] * units[coordinate])) || 1;
}
