import { useEffect, useMemo, useRef, useState, type CSSProperties, type PointerEvent, type ReactElement } from 'react';
import { formatFixed } from '../components/format.ts';

export interface Matrix {
  assets: readonly string[];
  values: readonly Float64Array[];
}

/** Drawn with an opacity that grows with the value, so the same two colours serve both themes. */
const POSITIVE = [34, 125, 184];
const NEGATIVE = [217, 115, 13];
const MAX_LABELS = 25;
/** The colours span this share of the entries, so that a few huge ones do not bleach the rest. */
const COLORED_SHARE = 0.98;
const MAX_SAMPLED_ROWS = 100;
/** Less than this past the end of the scale does not show in two decimals. */
const UNSEEN_EXCESS = 0.005;

interface HeatMapProps {
  name: string;
  matrix: Matrix;
  stale: boolean;
}

/** One canvas pixel for each pair, which scales to thousands of assets. */
export function HeatMap({ name, matrix: { assets, values }, stale }: HeatMapProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState<number[]>([]);
  const size = assets.length;
  const limit = useMemo(() => colorLimit(values), [values]);
  const saturates = useMemo(
    () => values.some((row) => row.some((value) => Math.abs(value) > limit + UNSEEN_EXCESS)),
    [values, limit],
  );
  useEffect(() => canvas.current?.getContext('2d')?.putImageData(paint(values, limit), 0, 0), [values, limit]);

  function point({ currentTarget, clientX, clientY }: PointerEvent): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    setPointed([(clientY - top) / height, (clientX - left) / width].map((share) => Math.floor(share * size)));
  }

  const [row, column] = pointed;
  const value = values[row]?.[column];
  const stride = Math.ceil(size / MAX_LABELS);
  const labels = assets.map(
    (asset, index) =>
      index % stride === 0 && (
        <span key={index} style={{ '--at': (index + 0.5) / size } as CSSProperties}>
          {asset}
        </span>
      ),
  );
  return (
    <div className="stack tight" aria-busy={stale}>
      <div className="heat-map" role="img" aria-label={`The ${name} of each pair of assets`}>
        <div className="heat-map-rows">{labels}</div>
        <canvas
          ref={canvas}
          width={size}
          height={size}
          onPointerMove={point}
          onPointerDown={point}
          onPointerLeave={() => setPointed([])}
        />
        <div className="heat-map-columns">{labels}</div>
      </div>
      <div className="heat-map-key row muted small">
        {formatFixed(-limit)}
        <span style={{ background: `linear-gradient(to right, rgb(${NEGATIVE}), transparent, rgb(${POSITIVE}))` }} />
        {formatFixed(limit)}
        {saturates && ' and beyond'}
        <p>
          {value === undefined
            ? 'Point at a cell for its value.'
            : `${assets[row]} and ${assets[column]}: ${formatFixed(value, 3)}`}
        </p>
      </div>
    </div>
  );
}

function colorLimit(values: readonly Float64Array[]): number {
  const stride = Math.ceil(values.length / MAX_SAMPLED_ROWS);
  const sampled = <Item,>(items: ArrayLike<Item>): Item[] =>
    Array.from(items).filter((_, index) => index % stride === 0);
  const sizes = Float64Array.from(sampled(values).flatMap(sampled), Math.abs).toSorted();
  return sizes[Math.floor(COLORED_SHARE * sizes.length)] || 1;
}

function paint(values: readonly Float64Array[], limit: number): ImageData {
  const image = new ImageData(values.length, values.length);
  let offset = 0;
  for (const row of values) {
    for (const value of row) {
      const color = value < 0 ? NEGATIVE : POSITIVE;
      for (const channel of color) image.data[offset++] = channel;
      image.data[offset++] = (255 * Math.abs(value)) / limit;
    }
  }
  return image;
}
