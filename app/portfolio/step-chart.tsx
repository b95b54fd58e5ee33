import { useState, type PointerEvent, type ReactElement } from 'react';
import { Legend, type LegendEntry } from '../components/chart-card.tsx';
import { formatNumber } from '../components/format.ts';
import type { ProofStep } from './proof-steps.ts';

export interface StepLine extends LegendEntry {
  value: (step: ProofStep) => number | null;
  /** Significant digits of the value in the legend. */
  digits: number;
}

export interface ValueAxis {
  ticks: readonly number[];
  format: (tick: number) => string;
  /** From 0 at the foot of the plot to 1 at its top. */
  height: (value: number) => number;
}

interface StepChartProps {
  title: string;
  steps: readonly ProofStep[];
  axis: ValueAxis;
  lines: readonly StepLine[];
  level?: LegendEntry & { value: number };
}

const MAX_DOTTED_STEPS = 24;
const MOST_STEP_TICKS = 8;

/**
 * Lines over the iterations, in a box of 100 by 100. The legend gives the last values, or those under the pointer.
 * Plain SVG, since this follows the sliders: Recharts holds the main thread for tens of milliseconds at each redraw.
 */
export function StepChart({ title, steps, axis, lines, level }: StepChartProps): ReactElement {
  const [pointed, setPointed] = useState<number | null>(null);
  const last = steps.length - 1;
  const x = (index: number): number => (last === 0 ? 50 : (100 * index) / last);
  const y = (value: number): number => 100 * (1 - axis.height(value));
  const stride = Math.ceil(steps.length / MOST_STEP_TICKS);
  const read = pointed !== null && pointed <= last ? pointed : null;
  const shown = steps.at(read ?? last);
  const legend = lines.map((line) => ({
    ...line,
    label: `${line.label} ${formatNumber((shown && line.value(shown)) ?? NaN, line.digits)}`,
  }));

  function point({ currentTarget, clientX }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointed(Math.max(0, Math.min(last, Math.round((last * (clientX - left)) / width))));
  }

  function draw({ label, color, shape, value }: StepLine): ReactElement {
    const points = steps.flatMap((step, index) => (value(step) === null ? [] : `${x(index)} ${y(value(step)!)}`));
    return (
      <g key={label} className={shape} stroke={color}>
        <polyline points={points.join(' ')} />
        {steps.length <= MAX_DOTTED_STEPS && <path className="dots" d={points.map((at) => `M${at}h0`).join('')} />}
      </g>
    );
  }

  return (
    <div className="stack tight">
      <div
        className="step-plot"
        role="img"
        aria-label={title}
        onPointerMove={point}
        onPointerDown={point}
        onPointerLeave={() => setPointed(null)}
      >
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path stroke="var(--line)" d={axis.ticks.map((tick) => `M0 ${y(tick)}h100`).join('')} />
          {read !== null && <path stroke="var(--line-strong)" d={`M${x(read)} 0v100`} />}
          {level && <path className="level" stroke={level.color} d={`M0 ${y(level.value)}h100`} />}
          {lines.map(draw)}
        </svg>
        {axis.ticks.map((tick, index) => (
          <span key={index} className="value-tick" style={{ top: `${y(tick)}%` }}>
            {axis.format(tick)}
          </span>
        ))}
        {steps.map(
          ({ number }, index) =>
            index % stride === 0 && (
              <span key={index} className="step-tick" style={{ left: `${x(index)}%` }}>
                {number}
              </span>
            ),
        )}
        <span className="step-title">Iteration{read !== null && ` ${steps[read].number}`}</span>
      </div>
      <Legend entries={level ? [...legend, level] : legend} />
    </div>
  );
}
