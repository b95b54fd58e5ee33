import { memo, type ReactElement, type ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { DEFAULT_TOLERANCE, type PortfolioResult } from '../../solver-worker/portfolio/types.ts';
import { Legend, type LegendEntry } from '../components/chart-card.tsx';
import { CHART, GRID, LINE, seriesColor, TOOLTIP, X_AXIS, Y_AXIS } from '../components/chart-style.ts';
import { formatNumber, formatScientific } from '../components/format.ts';
import { chartSteps, type ProofStep } from './proof-steps.ts';

const SCORE: LegendEntry = { label: 'Score', color: seriesColor(0), shape: 'line' };
const BOUND: LegendEntry = { label: 'Bound', color: seriesColor(1), shape: 'dashed' };
const GAP: LegendEntry = { label: 'Gap, on a log axis', color: 'var(--text)', shape: 'line' };
const PROVEN: LegendEntry = { label: 'Proven below this', color: seriesColor(2), shape: 'dashed' };

const GAP_TICKS = [1e-9, 1e-6, 1e-3, 1];
const STEP_LABEL = { value: 'Iteration', position: 'insideBottom', fill: 'var(--text-muted)' } as const;
const MAX_DOTTED_STEPS = 24;

export const BoundsChart = memo(({ result }: { result: PortfolioResult }) => {
  const steps = chartSteps(result);
  return (
    <StepChart title="Score and bound at each iteration" steps={steps} legend={[SCORE, BOUND]}>
      <YAxis {...Y_AXIS} domain={['auto', 'auto']} tickFormatter={(value: number) => formatNumber(value, 3)} />
      <Line {...line(BOUND, steps)} dataKey="bound" strokeDasharray="5 4" />
      <Line {...line(SCORE, steps)} dataKey="score" />
    </StepChart>
  );
});

export const GapChart = memo(({ result }: { result: PortfolioResult }) => {
  // A log axis has no zero, so a smaller gap is drawn on its floor.
  const steps = chartSteps(result).map((step) => ({
    ...step,
    drawn: step.gap === null ? null : Math.max(GAP_TICKS[0], step.gap),
  }));
  const top = Math.max(1, ...steps.map(({ gap }) => gap ?? 0));
  return (
    <StepChart title="Gap at each iteration" steps={steps} legend={[GAP, PROVEN]}>
      <YAxis {...Y_AXIS} scale="log" domain={[GAP_TICKS[0], top]} ticks={GAP_TICKS} tickFormatter={formatPower} />
      <ReferenceLine y={DEFAULT_TOLERANCE} stroke={PROVEN.color} strokeWidth={1.5} strokeDasharray="5 4" />
      <Line {...line(GAP, steps)} name="Gap at most" dataKey="drawn" />
    </StepChart>
  );
});

interface StepChartProps {
  title: string;
  steps: ProofStep[];
  legend: LegendEntry[];
  children: ReactNode;
}

function StepChart({ title, steps, legend, children }: StepChartProps): ReactElement {
  return (
    <div className="stack tight">
      <LineChart {...CHART} height={180} data={steps} aria-label={title}>
        <CartesianGrid {...GRID} />
        <XAxis {...X_AXIS} dataKey="number" interval={Math.floor(steps.length / 8)} height={34} label={STEP_LABEL} />
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(number) => `Iteration ${number}`}
          formatter={(value) => formatNumber(Number(value), 7)}
        />
        {children}
      </LineChart>
      <Legend entries={legend} />
    </div>
  );
}

function line({ label, color }: LegendEntry, steps: ProofStep[]): object {
  const dot = steps.length <= MAX_DOTTED_STEPS && { r: 3, fill: color, strokeWidth: 0 };
  return { ...LINE, name: label, stroke: color, dot };
}

function formatPower(value: number): string {
  return value === 1 ? '1' : formatScientific(value, 0);
}
