import type { ReactElement } from 'react';
import {
  CartesianGrid,
  DefaultZIndexes,
  ReferenceDot,
  Scatter,
  ScatterChart,
  Tooltip,
  XAxis,
  useXAxisScale,
  useYAxisScale,
  YAxis,
  type TooltipContentProps,
} from 'recharts';
import type { PortfolioProblem } from '../../data/problem/problem.ts';
import type { Preferences } from '../../data/problem/settings.ts';
import { FIGURES, formatFigure, QUOTED_MOMENTS, type QuotedMoment } from '../../solver-worker/analysis/figures.ts';
import { profileOf, type Profile } from '../../solver-worker/analysis/profile.ts';
import type { MapPoint, TradeOffMap } from '../../solver-worker/analysis/trade-off-map.ts';
import { CHART, GRID, NEUTRAL_COLOR, rampColor, TOOLTIP, X_AXIS, Y_AXIS } from '../components/chart-style.ts';
import { setPreferences, useStore } from '../store/store.ts';

export type MapAxes = Record<'x' | 'y' | 'color', QuotedMoment>;

interface MapChartProps {
  map: TradeOffMap;
  axes: MapAxes;

  showsAssets: boolean;
}

interface Marker {
  x: number;
  y: number;
  title: string;
  profile: Profile;
  point?: MapPoint;
}

interface ShapeProps {
  cx?: number;
  cy?: number;
  payload?: Marker;
}

const MOST_LABELS = 25;
/** In pixels, but for the count of letters. */
const LABEL = { drop: 14, height: 10, letterWidth: 7, mostLetters: 12 };
const AXIS_LABEL = { fill: 'var(--text-muted)' };
const PADDING = 14;

/** "30/40/20/10". */
export function describeMix(preferences: Preferences): string {
  return preferences.map((share) => Number((100 * share).toFixed(1))).join('/');
}

export function MapChart({ map, axes, showsAssets }: MapChartProps): ReactElement {
  const place = (title: string, profile: Profile | null, point?: MapPoint): Marker[] => {
    const [x, y] = [profile?.[axes.x] ?? null, profile?.[axes.y] ?? null];
    return profile && x !== null && y !== null ? [{ x, y, title, profile, point }] : [];
  };
  // The unproven go last, so that no proven point hides one.
  const points = map.points
    .toSorted((first, second) => Number(first.status === 'gap') - Number(second.status === 'gap'))
    .flatMap((point) =>
      place(
        `Sliders ${describeMix(point.preferences)}${point.status === 'gap' ? ', not proven' : ''}`,
        point.profile,
        point,
      ),
    );
  const frontier = map.frontier.flatMap(({ profile }) => place('Mean-variance frontier', profile));
  const assets = map.assetProfiles.flatMap((profile, asset) => place(map.problem.assets[asset], profile));
  const shades = points.flatMap(({ profile }) => profile[axes.color] ?? []);
  const [least, most] = [Math.min(...shades), Math.max(...shades)];

  const pointShape = ({ cx, cy, payload }: ShapeProps): ReactElement => {
    const { profile, point } = payload!;
    const shade = profile[axes.color];
    const color = shade === null ? NEUTRAL_COLOR : rampColor((shade - least) / (most - least || 1));
    const className = point!.status === 'optimal' ? 'map-point' : 'map-point unproven';
    return (
      <circle
        cx={cx}
        cy={cy}
        r={5}
        className={className}
        style={{ color }}
        onClick={() => setPreferences(point!.preferences)}
      />
    );
  };
  const tick = (moment: QuotedMoment) => (value: number) => formatFigure(moment, value).replace(/\.0+(%?)$/, '$1');

  return (
    <>
      <ScatterChart {...CHART} height={420} title="Trade-off map">
        <CartesianGrid {...GRID} vertical />
        <XAxis
          {...X_AXIS}
          type="number"
          dataKey="x"
          domain={['auto', 'auto']}
          height={44}
          padding={{ left: PADDING, right: PADDING }}
          tickFormatter={tick(axes.x)}
          label={{ ...AXIS_LABEL, value: FIGURES[axes.x].label, position: 'insideBottom' }}
        />
        <YAxis
          {...Y_AXIS}
          type="number"
          dataKey="y"
          domain={['auto', 'auto']}
          padding={{ top: PADDING, bottom: PADDING }}
          tickFormatter={tick(axes.y)}
          label={{
            ...AXIS_LABEL,
            value: FIGURES[axes.y].label,
            angle: -90,
            position: 'insideLeft',
            textAnchor: 'middle',
          }}
        />
        <Tooltip {...TOOLTIP} cursor={false} content={MarkerTip} />
        {showsAssets && <Scatter data={assets} isAnimationActive={false} shape={AssetMarker} />}
        {showsAssets && <AssetLabels assets={assets} />}
        <Scatter
          data={frontier}
          isAnimationActive={false}
          line={{ stroke: 'var(--text-muted)', strokeWidth: 1.5 }}
          shape={<g />}
        />
        <Scatter data={points} isAnimationActive={false} shape={pointShape} />
        <CurrentMarker problem={map.problem} axes={axes} />
      </ScatterChart>
      {shades.length > 0 && (
        <p className="ramp muted small">
          {FIGURES[axes.color].label}: {formatFigure(axes.color, least)}
          <span style={{ background: `linear-gradient(to right in oklab, ${rampColor(0)}, ${rampColor(1)})` }} />
          {formatFigure(axes.color, most)}
        </p>
      )}
    </>
  );
}

function AssetMarker({ cx = 0, cy = 0 }: ShapeProps): ReactElement {
  return <rect x={cx - 3} y={cy - 3} width={6} height={6} fill={NEUTRAL_COLOR} />;
}

/** A name that would cover another is left to the tooltip. */
function AssetLabels({ assets }: { assets: readonly Marker[] }): ReactElement[] {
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
function CurrentMarker({ problem, axes }: { problem: PortfolioProblem; axes: MapAxes }): ReactElement | null {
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

function MarkerTip({ payload }: TooltipContentProps): ReactElement | null {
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
