import type { ReactElement } from 'react';
import { DefaultZIndexes, ReferenceDot, useXAxisScale, useYAxisScale, type TooltipContentProps } from 'recharts';
import type { PortfolioProblem } from '../../data/problem/problem.ts';
import { FIGURES, formatFigure, QUOTED_MOMENTS, type QuotedMoment } from '../../solver-worker/analysis/figures.ts';
import { profileOf, type Profile } from '../../solver-worker/analysis/profile.ts';
import type { MapPoint } from '../../solver-worker/analysis/trade-off-map.ts';
import { NEUTRAL_COLOR, TOOLTIP } from '../components/chart-style.ts';
import { useStore } from '../store/store.ts';

export type MapAxes = Record<'x' | 'y' | 'color', QuotedMoment>;

export interface Marker {
  x: number;
  y: number;
  title: string;
  profile: Profile;
  point?: MapPoint;
}

export interface ShapeProps {
  cx?: number;
  cy?: number;
  payload?: Marker;
}

const MOST_LABELS = 25;
/** In pixels, but for the count of letters. */
const LABEL = { drop: 14, height: 10, letterWidth: 7, mostLetters: 12 };

export function AssetMarker({ cx = 0, cy = 0 }: ShapeProps): ReactElement {
  return <rect x={cx - 3} y={cy - 3} width={6} height={6} fill={NEUTRAL_COLOR} />;
}

/** A name that would cover another is left to the tooltip. */
export function AssetLabels({ assets }: { assets: readonly Marker[] }): ReactElement[] {
  const [xScale, yScale] = [useXAxisScale(), useYAxisScale()];
  const labels: { x: number; y: number; text: string }[] = [];
  for (const { x, y, title } of assets) {
    const text = title.length > LABEL.mostLetters ? `${title.slice(0, LABEL.mostLetters - 1)}…` : title;
    const label = { x: xScale?.(x) ?? 0, y: (yScale?.(y) ?? 0) + LABEL.drop, text };
    const covers = (other: typeof label): boolean =>
      Math.abs(other.y - label.y) < LABEL.height &&
      Math.abs(other.x - label.x) < (LABEL.letterWidth * (other.text.length + text.length)) / 2;
    if (!labels.some(covers)) labels.push(label);
  }
  return labels.slice(0, MOST_LABELS).map(({ x, y, text }, index) => (
    <text key={index} className="map-label" x={x} y={y} textAnchor="middle">
      {text}
    </text>
  ));
}

/** The one part of the chart that follows the sliders. */
export function CurrentMarker({ problem, axes }: { problem: PortfolioProblem; axes: MapAxes }): ReactElement | null {
  const weights = useStore(({ answer, dataset }) => (answer?.dataset === dataset ? answer.result.weights : null));
  const profile = weights?.length === problem.assets.length ? profileOf(problem, weights) : null;
  const [x, y] = [profile?.[axes.x] ?? null, profile?.[axes.y] ?? null];
  if (x === null || y === null) return null;
  return (
    <ReferenceDot
      className="map-current"
      x={x}
      y={y}
      r={9}
      zIndex={DefaultZIndexes.label}
      ifOverflow="visible"
      fill="none"
      stroke="var(--text)"
      strokeWidth={2.5}
    />
  );
}

export function MarkerTip({ payload }: TooltipContentProps): ReactElement | null {
  if (payload.length === 0) return null;
  const { title, profile } = payload[0].payload as Marker;
  return (
    <div style={TOOLTIP.contentStyle}>
      <strong>{title}</strong>
      {QUOTED_MOMENTS.map((moment) => (
        <div key={moment}>
          {FIGURES[moment].label}: {formatFigure(moment, profile[moment])}
        </div>
      ))}
    </div>
  );
}
