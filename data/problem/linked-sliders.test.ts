import { expect, it } from 'vitest';
import type { Preferences } from './settings.ts';
import { seededRandom } from '../random.ts';
import { moveSlider } from './linked-sliders.ts';

const FREE = [false, false, false, false];

it('keeps the proportions of the others', () => {
  expect(moveSlider([0.5, 0.25, 0.125, 0.125], 0, 0.75, FREE)).toEqual([0.75, 0.125, 0.0625, 0.0625]);
});

it('shares equally among sliders that were all at zero', () => {
  expect(moveSlider([1, 0, 0, 0], 0, 0.25, FREE)).toEqual([0.25, 0.25, 0.25, 0.25]);
});

it('stops at what the locks leave, and cannot move the last free slider', () => {
  expect(moveSlider([0.25, 0.25, 0.25, 0.25], 0, 1, [false, true, false, false])).toEqual([0.75, 0.25, 0, 0]);
  expect(moveSlider([0.25, 0.25, 0.25, 0.25], 0, 0, [false, true, true, true])).toEqual([0.25, 0.25, 0.25, 0.25]);
});

it('sums to 1 and honours the locks through any sequence of moves', () => {
  const random = seededRandom(1);
  let before: Preferences = [0.25, 0.25, 0.25, 0.25];
  for (let move = 0; move < 2000; move++) {
    const locks = FREE.map(() => random.uniform() < 0.3);
    const after = moveSlider(before, random.integer(4), 1.4 * random.uniform() - 0.2, locks);
    expect(after.reduce((sum, value) => sum + value)).toBeCloseTo(1, 12);
    expect(Math.min(...after)).toBeGreaterThanOrEqual(0);
    expect(after.filter((_, index) => locks[index])).toEqual(before.filter((_, index) => locks[index]));
    before = after;
  }
});
