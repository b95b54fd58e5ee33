import { memo, type ReactElement, type ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { DEFAULT_TOLERANCE, type PortfolioResult } from '../../solver-worker/portfolio/types.ts';
import { Legend, type LegendEntry } from '../components/chart-card.tsx';
import { CHART, GRID, LINE, seriesColor, TOOLTIP, X_AXIS, Y_AXIS } from '../components/chart-style.ts';
import { formatNumber, formatScientific } from '../components/format.ts';
import { chartSteps, scoreAxis, type ProofStep } from './proof-steps.ts';

const SCORE: LegendEntry = { label: 'Score', color: seriesColor(0), shape: 'line' };
const BOUND: LegendEntry = { label: 'Bound', color: seriesColor(1), shape: 'dashed' };
const GAP: LegendEntry = { label: 'Gap', color: 'var(--text)', shape: 'line' };
const PROVEN: LegendEntry = { label: 'Proven below this line', color: seriesColor(2), shape: 'dashed' };

const GAP_TICKS = [1e-9, 1e-6, 1e-3, 1];
const STEP_LABEL = { value: 'Iteration', position: 'insideBottom', fill: 'var(--text-muted)' } as const;
const MAX_DOTTED_STEPS = 24;

export const BoundsChart = memo(({ result }: { result: PortfolioResult }) => {
  const steps = chartSteps(result);
  const ticks = scoreAxis(steps, result.scale);
  const legend = [withValue(SCORE, result.score, 7), withValue(BOUND, result.bound, 7)];
  return (
    <StepChart title="Score and bound at each iteration" steps={steps} legend={legend}>
      {' '}
      <YAxis {...Y_AXIS} niceTicks="none" domain={[ticks[0], ticks.at(-1)!]} ticks={ticks} tickFormatter={formatTick} />
      <Line {...line(BOUND, steps, 4.5)} dataKey="bound" strokeDasharray="5 4" />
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
    <StepChart title="Gap at each iteration" steps={steps} legend={[withValue(GAP, result.gap, 2), PROVEN]}>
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

function line({ label, color }: LegendEntry, steps: ProofStep[], radius: number = 3): object {
  const dot = steps.length <= MAX_DOTTED_STEPS && { r: radius, fill: color, strokeWidth: 0 };
  return { ...LINE, name: label, stroke: color, dot };
}

function withValue(entry: LegendEntry, value: number | null, digits: number): LegendEntry {
  return { ...entry, label: `${entry.label} ${formatNumber(value ?? NaN, digits)}` };
}

function formatPower(value: number): string {
  return value === 1 ? '1' : formatScientific(value, 0);
}

/** A tick is round already, so only the noise of multiplying it out is dropped. */
function formatTick(value: number): string {
  const round = Number(value.toPrecision(6));
  const text = round !== 0 && Math.abs(round) < 1e-3 ? round.toExponential() : String(round);
  return text.replaceAll('-', '−');
}
