/** The factor matrix L, which is the start of the search's variables: a row for each coordinate. */
import { seededRandom } from '../../../../data/random.ts';
import { dot } from '../vectors.ts';
import type { Frame } from './frame.ts';
import type { Layout } from './layout.ts';

/** The size of the random start: L = 0 is a saddle point. Columns that join later start smaller. */
const FIRST_SPREAD = 0.5;
const LATER_SPREAD = 0.15;

export interface Variables {
  layout: Layout;
  values: Float64Array;
}

export function startVariables(frame: Frame, { layout, values }: Variables, previous: Variables | null): void {
  const { places, units } = frame;
  const { columns, squares } = layout;
  const random = seededRandom(columns);
  for (const { firstColumn, rank } of squares) {
    const spread = (previous ? LATER_SPREAD : FIRST_SPREAD) / Math.sqrt(rank);
    for (let row = 0; row < places.length; row++) {
      for (let column = firstColumn; column < firstColumn + rank; column++) {
        values[row * columns + column] = spread * (2 * random.uniform() - 1);
      }
    }
  }
  projectPinned(frame, layout, values);
  // multiplier·slack·(Σξ)² cancels the slack's part of the gradient.
  for (const { multiplier, norm, firstColumn } of squares) {
    const root = Math.sqrt(multiplier * norm);
    for (let row = 0; row < places.length; row++) values[row * columns + firstColumn] += root * units[row];
  }
  if (previous) carryOver(places.length, previous, { layout, values });
}

/** Removes from each pinned column its component along the anchor. */
export function projectPinned({ anchor, heldCount }: Frame, { columns, squares }: Layout, values: Float64Array): void {
  const squaredLength = dot(anchor, anchor);
  for (const { pinned, firstColumn, rank } of squares) {
    if (!pinned) continue;
    for (let column = firstColumn; column < firstColumn + rank; column++) {
      let along = 0;
      for (let row = 0; row < heldCount; row++) along += anchor[row] * values[row * columns + column];
      along /= squaredLength;
      for (let row = 0; row < heldCount; row++) values[row * columns + column] -= along * anchor[row];
    }
  }
}

/** Copies the slopes, and each square's old columns into the first of its new ones. */
function carryOver(rows: number, from: Variables, to: Variables): void {
  to.values.set(from.values.subarray(rows * from.layout.columns), rows * to.layout.columns);
  for (const { slack, firstColumn, rank } of from.layout.squares) {
    const { kind, index } = slack.name;
    const same = to.layout.squares.find(({ slack: { name } }) => name.kind === kind && name.index === index)!;
    for (let row = 0; row < rows; row++) {
      const start = row * from.layout.columns + firstColumn;
      to.values.set(from.values.subarray(start, start + rank), row * to.layout.columns + same.firstColumn);
    }
  }
}
