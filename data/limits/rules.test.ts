import { expect, test } from 'vitest';
import { parseRule } from './rules.ts';

const assets = ['AAPL', 'BRK-B', 'S&P 500', '600519', 'BRK', '3M', 'E'];
const universe = { assets, cash: null, benchmark: 'Index', lastPrices: null, periodsPerYear: 12 };
const groups = new Map([['Big Tech', Float64Array.of(1, 0, 0, 0, 0, 1, 0)]]);

function read(rule: string) {
  return parseRule(rule, universe, groups).map(({ coefficients, sense, level }: never) => [
    Object.fromEntries(assets.map((asset, index) => [asset, coefficients[index]]).filter(([, value]) => value !== 0)),
    sense,
    level,
  ]);
}

test.each([
  ['AAPL <= 30%', [[{ AAPL: 1 }, 'atMost', 0.3]]],
  ['aapl+2*BRK-B≥.25', [[{ AAPL: 1, 'BRK-B': 2 }, 'atLeast', 0.25]]],
  ['BRK - BRK-B > -5 %', [[{ BRK: 1, 'BRK-B': -1 }, 'atLeast', -0.05]]],
  ['S&P 500 <= 0.5 Big Tech + 10%', [[{ 'S&P 500': 1, AAPL: -0.5, '3M': -0.5 }, 'atMost', 0.1]]],
  ['"600519" + 3M * 3 <= 1e-1', [[{ 600519: 1, '3M': 3 }, 'atMost', 0.1]]],
  ['-AAPL + AAPL * 3 + 2 E < 1', [[{ AAPL: 2, E: 2 }, 'atMost', 1]]],
  [
    '10% <= AAPL <= 30%',
    [
      [{ AAPL: 1 }, 'atLeast', 0.1],
      [{ AAPL: 1 }, 'atMost', 0.3],
    ],
  ],
  [
    'AAPL = BRK',
    [
      [{ AAPL: 1, BRK: -1 }, 'atLeast', 0],
      [{ AAPL: 1, BRK: -1 }, 'atMost', 0],
    ],
  ],
])('reads %s', (rule, expected) => expect(read(rule)).toEqual(expected));

test.each([
  ['APPL <= 30%', /names "APPL", which is not in the data. Did you mean "AAPL"\?/],
  ['Big Teck <= 30%', /names "Big Teck".*Did you mean "Big Tech"\?/],
  ['Index <= 30%', /is the benchmark/],
  ['AAPL + BRK', /has no <=, >= or =/],
  ['AAPL <=', /missing a name or a number/],
  ['AAPL =< 5%', /missing a name or a number/],
  ['AAPL * BRK <= 1%', /must be linear/],
  ['AAPL BRK <= 1%', /needs \+, - or \*/],
  ['AAPL - AAPL <= 1%', /limits no asset/],
  ['600519 + AAPL <= 0.3', /both a name and a number/],
  ['2 * (AAPL + BRK) <= 1', /Brackets, commas and division/],
  ['AAPL <= 0,3', /Brackets, commas and division/],
  ['AAPL / 2 <= 0.3', /Brackets, commas and division/],
  ['AAPL <= 30', /3000%. For a percentage, write 30%/],
  ['1e999 * AAPL <= 1', /too large/],
])('refuses %s', (rule, message) => expect(() => read(rule)).toThrow(message));
