import type { ReactElement } from 'react';
import {
  CartesianGrid,
  LabelList,
  ReferenceDot,
  Scatter,
  ScatterChart,
  Tooltip,
  XAxis,
  YAxis,
  type TooltipContentProps,
} from 'recharts';
import type { Preferences } from '../../data/problem/settings.ts';
import { FIGURES, formatFigure, QUOTED_MOMENTS, type QuotedMoment } from '../../solver-worker/analysis/figures.ts';
import type { Profile } from '../../solver-worker/analysis/profile.ts';
import type { MapPoint, TradeOffMap } from '../../solver-worker/analysis/trade-off-map.ts';
import { CHART, GRID, NEUTRAL_COLOR, rampColor, TOOLTIP, X_AXIS, Y_AXIS } from '../components/chart-style.ts';

export type MapAxes = Record<'x' | 'y' | 'color', QuotedMoment>;

interface MapChartProps {
  map: TradeOffMap;
  axes: MapAxes;
  current: Profile | null;
  showsAssets: boolean;
  onPick: (preferences: Preferences) => void;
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

/** Beyond this, names would cover the plot. They stay in the tooltip. */
const MOST_LABELS = 25;
const AXIS_LABEL = { fill: 'var(--text-muted)' };
const PADDING = 14;

/** "30/40/20/10". */
export function describeMix(preferences: Preferences): string {
  return preferences.map((share) => Number((100 * share).toFixed(1))).join('/');
}

export function MapChart({ map, axes, current, showsAssets, onPick }: MapChartProps): ReactElement {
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
        onClick={() => onPick(point!.preferences)}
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
        {showsAssets && (
          <Scatter data={assets} isAnimationActive={false} shape={AssetMarker}>
            {assets.length <= MOST_LABELS && <LabelList dataKey="title" content={AssetLabel} />}
          </Scatter>
        )}
        <Scatter
          data={frontier}
          isAnimationActive={false}
          line={{ stroke: 'var(--text-muted)', strokeWidth: 1.5 }}
          shape={<g />}
        />
        <Scatter data={points} isAnimationActive={false} shape={pointShape} />
        {place('Your portfolio', current).map(({ x, y }) => (
          <ReferenceDot
            key="current"
            className="map-current"
            x={x}
            y={y}
            r={9}
            ifOverflow="extendDomain"
            fill="none"
            stroke="var(--text)"
            strokeWidth={2.5}
          />
        ))}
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

function AssetLabel({ x, y, value }: { x?: number | string; y?: number | string; value?: unknown }): ReactElement {
  return (
    <text className="map-label" x={Number(x) + 4} y={Number(y) + 19} textAnchor="middle">
      {String(value)}
    </text>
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
