import { expect, it } from 'vitest';
import { formatCount, formatFixed, formatNumber, formatPercent, formatSeconds } from './format.ts';

it('shows a true minus, no negative zero, and a dash for what is missing', () => {
  expect([formatPercent(-0.1234), formatPercent(-1e-9), formatFixed(NaN), formatNumber(-0)]).toEqual([
    '−12.3%',
    '0.0%',
    '–',
    '0',
  ]);
});

it('keeps significant digits at any size', () => {
  expect([0.012_346, 12.3456, -1.2346e-7, 1440, Infinity].map((value) => formatNumber(value))).toEqual([
    '0.01235',
    '12.35',
    '−1.235e−7',
    '1,440',
    '–',
  ]);
});

it('words counts and times', () => {
  expect([formatCount(1, 'asset'), formatCount(2000, 'asset'), formatSeconds(0.04), formatSeconds(2.54)]).toEqual([
    '1 asset',
    '2,000 assets',
    '40 ms',
    '2.5 s',
  ]);
});
