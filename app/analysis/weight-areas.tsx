import type { ReactElement, ReactNode } from 'react';
import { Area, AreaChart, ReferenceDot, Tooltip, XAxis, YAxis } from 'recharts';
import { isHeld } from '../../solver-worker/analysis/profile.ts';
import type { SectionProps } from '../components/card.tsx';
import { ChartCard, type LegendEntry } from '../components/chart-card.tsx';
import { CHART, NEUTRAL_COLOR, seriesColor, TOOLTIP, X_AXIS, Y_AXIS } from '../components/chart-style.ts';
import { DataTable, type Column } from '../components/data-table.tsx';
import { formatPercent } from '../components/format.ts';
import type { AxisTicks } from './date-axis.ts';

/** A portfolio, at a place along the horizontal axis. */
interface Mix {
  at: number;
  weights: Float64Array;
  unproven: boolean;
}

interface WeightAreasProps extends SectionProps {
  title: string;
  assets: readonly string[];
  mixes: readonly Mix[];
  axis: { header: string; format: (at: number) => string; domain: [number, number] } & AxisTicks;
  /** Each mix lasts until the next, instead of blending into it. */
  stepped?: boolean;
  /** What the reference lines among the children mean. */
  marks?: readonly LegendEntry[];
}

interface Band extends LegendEntry {
  weightIn: (weights: Float64Array) => number;
}

const NAMED_ASSETS = 8;

/** Weights stacked along an axis. Short positions hang below zero. */
export function WeightAreas(props: WeightAreasProps): ReactElement {
  const { assets, mixes, axis, stepped, marks = [], children, ...card } = props;
  const sizes = assets.map((_, asset) => mixes.reduce((sum, { weights }) => sum + Math.abs(weights[asset]), 0));
  const held = [...assets.keys()].filter((asset) => isHeld(sizes[asset])).toSorted((a, b) => sizes[b] - sizes[a]);
  const bands = bandsOf(assets, held);
  // A long and a short part for each band, so that one which changes sign never cuts across the others.
  const signs = mixes.some(({ weights }) => weights.some((weight) => weight < 0 && isHeld(weight))) ? [1, -1] : [1];
  const parts = signs.flatMap((sign) => bands.map((band) => ({ ...band, sign })));

  const data = [...mixes, ...(stepped ? [{ ...mixes.at(-1)!, at: axis.domain[1] }] : [])].map(({ at, weights }) => ({
    at,
    values: parts.map(({ weightIn, sign }) => weightIn(weights.map((weight) => (sign * weight > 0 ? weight : 0)))),
  }));

  const unproven = mixes.filter((mix) => mix.unproven);
  const unprovenMark: LegendEntry[] =
    unproven.length > 0 ? [{ label: 'Not proven', color: 'var(--text)', shape: 'ring' }] : [];
  const columns: Column<Mix>[] = [
    { header: axis.header, value: ({ at }) => at, format: axis.format },
    { header: 'Proven', value: (mix) => (mix.unproven ? 'No' : 'Yes') },
    ...held.map((asset) => ({
      header: assets[asset],
      value: ({ weights }: Mix) => weights[asset],
      format: formatPercent,
    })),
  ];
  const describe = (value: unknown): ReactNode => (isHeld(Number(value)) ? formatPercent(Number(value)) : null);

  return (
    <ChartCard
      {...card}
      legend={[...bands, ...marks, ...unprovenMark]}
      table={<DataTable caption={card.title} columns={columns} rows={mixes} />}
    >
      <AreaChart {...CHART} height={260} data={data} title={card.title}>
        <XAxis
          {...X_AXIS}
          dataKey="at"
          type="number"
          domain={axis.domain}
          ticks={axis.ticks}
          tickFormatter={axis.tickFormatter}
          interval="preserveStartEnd"
        />
        <YAxis
          {...Y_AXIS}
          domain={signs.length > 1 ? ['auto', 'auto'] : [0, 1]}
          allowDataOverflow={signs.length === 1}
          tickFormatter={(weight: number) => formatPercent(weight, 0)}
        />
        <Tooltip {...TOOLTIP} labelFormatter={(at) => axis.format(Number(at))} formatter={describe} />
        {parts.map(({ label, color, sign }, index) => (
          <Area
            key={index}
            name={label}
            dataKey={`values[${index}]`}
            stackId={sign}
            type={stepped ? 'stepAfter' : 'linear'}
            fill={color}
            fillOpacity={0.9}
            stroke="var(--surface)"
            strokeWidth={0.5}
            activeDot={false}
            isAnimationActive={false}
          />
        ))}
        {unproven.map(({ at }) => (
          <ReferenceDot key={at} x={at} y={0} r={3.5} fill="var(--surface)" stroke="var(--text)" />
        ))}
        {children}
      </AreaChart>
    </ChartCard>
  );
}

/** The largest holdings by name, and the rest as one. */
function bandsOf(assets: readonly string[], held: readonly number[]): Band[] {
  const named = held.slice(0, NAMED_ASSETS).map((asset, rank): Band => ({
    label: assets[asset],
    color: seriesColor(rank),
    weightIn: (weights) => weights[asset],
  }));
  const rest = held.slice(NAMED_ASSETS);
  if (rest.length === 0) return named;
  const weightIn = (weights: Float64Array): number => rest.reduce((sum, asset) => sum + weights[asset], 0);
  return [
    ...named,
    { label: rest.length === 1 ? assets[rest[0]] : `${rest.length} others`, color: NEUTRAL_COLOR, weightIn },
  ];
}
