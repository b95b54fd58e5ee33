/** Colours, and props to spread on Recharts' parts, so that every chart looks alike in both themes. */
const SERIES_COUNT = 8;

export const NEUTRAL_COLOR = 'var(--series-neutral)';

/** The colour of each preference, in the sliders' order: return, variance, skewness, kurtosis. */
export const MOMENT_COLORS: readonly string[] = [0, 1, 2, 3].map(seriesColor);

export function seriesColor(index: number): string {
  return `var(--series-${(index % SERIES_COUNT) + 1})`;
}

/** From yellow at 0 through green to indigo at 1. It darkens all the way, so it reads without hue too. */
export const RAMP_STOPS: readonly string[] = ['var(--ramp-low)', 'var(--ramp-middle)', 'var(--ramp-high)'];

export function rampColor(fraction: number): string {
  const [low, middle, high] = RAMP_STOPS;
  return `color-mix(in oklab, ${fraction < 0.5 ? low : high} ${Math.round(200 * Math.abs(fraction - 0.5))}%, ${middle})`;
}

export const CHART = { responsive: true, width: '100%', margin: { top: 8, right: 12, bottom: 0, left: 0 } } as const;

export const GRID = { stroke: 'var(--line)', vertical: false } as const;

const AXIS = { tick: { fill: 'var(--text-muted)' }, tickLine: false, niceTicks: 'snap125' } as const;
export const X_AXIS = { ...AXIS, stroke: 'var(--line-strong)', minTickGap: 24 } as const;
export const Y_AXIS = { ...AXIS, axisLine: false, width: 56 } as const;

export const LINE = { dot: false, strokeWidth: 2, isAnimationActive: false } as const;

export const TOOLTIP = {
  isAnimationActive: false,
  cursor: { stroke: 'var(--line-strong)', fill: 'var(--surface-sunken)' },
  contentStyle: { background: 'var(--surface)', border: '1px solid var(--line)', borderRadius: 8, padding: '6px 10px' },
  itemStyle: { color: 'var(--text)', padding: 0 },
  labelStyle: { color: 'var(--text-muted)' },
} as const;
