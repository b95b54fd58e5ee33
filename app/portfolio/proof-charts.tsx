import { memo } from 'react';
import { DEFAULT_TOLERANCE, type PortfolioResult } from '../../solver-worker/portfolio/types.ts';
import { seriesColor } from '../components/chart-style.ts';
import { formatScientific } from '../components/format.ts';
import { chartSteps, scoreAxis, type ProofStep } from './proof-steps.ts';
import { StepChart, type StepLine, type ValueAxis } from './step-chart.tsx';

const BOUNDS: StepLine[] = [
  { label: 'Bound', color: seriesColor(1), shape: 'dashed', digits: 7, value: ({ bound }) => bound },
  { label: 'Score', color: seriesColor(0), shape: 'line', digits: 7, value: ({ score }) => score },
];
const GAP: StepLine[] = [{ label: 'Gap', color: 'var(--text)', shape: 'line', digits: 2, value: ({ gap }) => gap }];
const PROVEN = {
  label: 'Proven below this line',
  color: seriesColor(2),
  shape: 'dashed',
  value: DEFAULT_TOLERANCE,
} as const;

const GAP_TICKS = [1e-9, 1e-6, 1e-3, 1];

export const ProofCharts = memo(({ result }: { result: PortfolioResult }) => {
  const steps = chartSteps(result);
  const axis = linearAxis(scoreAxis(steps, result.scale));
  return (
    <>
      <StepChart title="Score and bound at each iteration" steps={steps} axis={axis} lines={BOUNDS} />
      <StepChart title="Gap at each iteration" steps={steps} axis={gapAxis(steps)} lines={GAP} level={PROVEN} />
    </>
  );
});

function linearAxis(ticks: readonly number[]): ValueAxis {
  return { ticks, format: formatTick, height: (value) => (value - ticks[0]) / (ticks.at(-1)! - ticks[0]) };
}

/** A log axis has no zero, so a smaller gap is drawn on its floor. */
function gapAxis(steps: readonly ProofStep[]): ValueAxis {
  const [floor, top] = [GAP_TICKS[0], Math.max(1, ...steps.map(({ gap }) => gap ?? 0))];
  return {
    ticks: GAP_TICKS,
    format: (tick) => (tick === 1 ? '1' : formatScientific(tick, 0)),
    height: (gap) => Math.log(Math.max(floor, gap) / floor) / Math.log(top / floor),
  };
}

/** A tick is round already, so only the noise of multiplying it out is dropped. */
function formatTick(value: number): string {
  const round = Number(value.toPrecision(6));
  const text = round !== 0 && Math.abs(round) < 1e-3 ? round.toExponential() : String(round);
  return text.replaceAll('-', '−');
}
