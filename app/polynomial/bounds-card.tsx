import type { ReactElement } from 'react';
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from 'recharts';
import type { PolynomialResult } from '../../solver-worker/polynomial/result.ts';
import { ChartCard } from '../components/chart-card.tsx';
import { CHART, GRID, LINE, seriesColor, TOOLTIP, X_AXIS, Y_AXIS } from '../components/chart-style.ts';
import { type Column, DataTable } from '../components/data-table.tsx';
import { formatFigure } from './figures.ts';

interface Row {
  iteration: number;
  value: number | null;
  bound: number | null;
}

const MOST_POINTS = 400;
const MOST_DOTS = 40;
const TICK_DIGITS = 6;

/** The best value and the bound at each iteration, as in the paper's Figures 1 and 2. */
export function BoundsCard({ answer: { iterations, sense, method } }: { answer: PolynomialResult }): ReactElement {
  const rows = iterations.map(({ value, bound }, k): Row => ({ iteration: k + 1, value, bound }));
  const stride = Math.ceil(rows.length / MOST_POINTS);
  const drawn = rows.filter((_, k) => k % stride === 0 || k === rows.length - 1);
  const proven = sense === 'minimize' ? 'Lower bound' : 'Upper bound';
  const series = [
    { key: 'value', label: 'Best value', color: seriesColor(0), shape: 'line' },
    { key: 'bound', label: method === 'footnote' ? 'Claimed bound' : proven, color: seriesColor(1), shape: 'dashed' },
  ] as const;
  const columns: Column<Row>[] = [
    { header: 'Iteration', value: (row) => row.iteration },
    ...series.map(({ key, label }) => ({ header: label, value: (row: Row) => row[key], format: formatFigure })),
  ];
  return (
    <ChartCard
      title="Bounds by iteration"
      legend={series}
      table={<DataTable caption="Bounds" columns={columns} rows={rows} sortable={false} pageSize={12} />}
    >
      <LineChart {...CHART} height={220} data={drawn} title="The best value and the bound at each iteration">
        <CartesianGrid {...GRID} />
        <XAxis {...X_AXIS} dataKey="iteration" padding={{ left: 16, right: 16 }} />
        <YAxis
          {...Y_AXIS}
          width="auto"
          domain={['auto', 'auto']}
          tickFormatter={(tick: number) => formatFigure(tick, TICK_DIGITS)}
        />
        <Tooltip
          {...TOOLTIP}
          formatter={(figure) => formatFigure(Number(figure))}
          labelFormatter={(label) => `Iteration ${label}`}
        />
        {series.map(({ key, label, color, shape }) => (
          <Line
            {...LINE}
            key={key}
            dataKey={key}
            name={label}
            stroke={color}
            strokeDasharray={shape === 'dashed' ? '6 4' : undefined}
            dot={rows.length <= MOST_DOTS && { r: key === 'value' ? 4.5 : 2.5, fill: color, strokeWidth: 0 }}
          />
        ))}
      </LineChart>
    </ChartCard>
  );
}
