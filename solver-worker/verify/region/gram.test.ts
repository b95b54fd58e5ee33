import { expect, it } from 'vitest';
import { seededRandom } from '../../../data/random.ts';
import { Gram } from './gram.ts';

const SHAPES = {
  'fat tails': (random) => random.normal() * Math.exp(3 * random.normal()),
  // Every rounding errs the same way, and every product has the same sign.
  'equal entries': () => 1,
  'one spike': (_random, s) => (s === 2 ? -1 : 1.6e-5),
  zeros: () => 0,
};

it.each(Object.entries(SHAPES))('underestimates closely, and never overestimates, with %s', (_name, draw) => {
  const random = seededRandom(1);
  for (const length of [3, 8, 61, 1441, 20_003]) {
    for (const size of [1, 1e-170, 1e40]) {
      const series = () => Float64Array.from({ length }, (_, s) => draw(random, s));
      const rows = Array.from({ length: 7 }, () => series().map((value) => value * size));
      const weights = series().map((value) => -value / Math.sqrt(size));
      const gram = new Gram(rows);
      gram.weights.set(weights);
      const lower = gram.underestimates(rows.length).slice();
      const norm = (values) => Math.hypot(...values) + 1e-139;
      rows.forEach((row, j) => {
        const weighted = row.map((value, s) => value * weights[s]);
        rows.slice(0, j + 1).forEach((other, k) => {
          const exact = weighted.reduce((sum, value, s) => sum + value * other[s], 0);
          const reach = norm(weighted) * norm(other);
          expect(lower[j * gram.stride + k]).toBeLessThanOrEqual(exact);
          expect(lower[j * gram.stride + k]).toBeGreaterThan(exact - 0.01 * reach);
          expect(Math.abs(gram.product(j, k) - exact)).toBeLessThan(1e-11 * reach);
        });
      });
      gram.release();
    }
  }
});
