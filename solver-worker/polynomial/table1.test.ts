import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedPath } from '../../testing/shared-data.ts';
import { affine, evaluate, substitute, variation } from './algebra/polynomial.ts';
import { readProblem } from './read/read-problem.ts';
import { solvePolynomial } from './solve.ts';

/** The files give each optimum to 12 significant digits. */
const PRINTED = 1e-11;
const read = (path) => readFileSync(sharedPath(`pop/${path}`), 'utf8');

describe.skipIf(!hasSharedData)("the paper's Table 1", () => {
  const files = hasSharedData ? readdirSync(sharedPath('pop/table1')) : [];

  it('has 20 problems', () => expect(files).toHaveLength(20));

  describe.each(['partition', 'hierarchy'])('by %s', (method) => {
    it.each(files)('%s', (file) => {
      const text = read(`table1/${file}`);
      const { optimum } = JSON.parse(text);
      const size = Math.max(1, Math.abs(optimum));
      const problem = readProblem(text);
      const { status, value, gap, point, iterations } = solvePolynomial(problem, { method });

      expect(status).toBe('optimal');
      expect(gap).toBeLessThanOrEqual(1e-6);
      expect(Math.abs(value - optimum) / size).toBeLessThan(1e-6);
      for (const { bound } of iterations) expect(bound).toBeLessThanOrEqual(optimum + PRINTED * size);

      const x = problem.variables.map(({ name }) => point[name]);
      expect(problem.variables.every(({ lower, upper }, i) => lower <= x[i] && x[i] <= upper)).toBe(true);
      const toUnitBox = problem.variables.map(({ lower, upper }, i) =>
        upper - lower < Infinity ? affine(i, upper - lower, lower) : undefined,
      );
      const scaled = (constraint) => evaluate(constraint, x) / (variation(substitute(constraint, toUnitBox)) || 1);
      for (const g of problem.inequalities) expect(scaled(g)).toBeGreaterThan(-1e-9);
      for (const h of problem.equalities) expect(Math.abs(scaled(h))).toBeLessThan(1e-9);
    });
  });

  it.each(['ex2_1_2', 'meanvar', 'st_e05'])('solves %s from its GAMS model', (name) => {
    const { optimum } = JSON.parse(read(`table1/${name}.json`));
    const { status, value } = solvePolynomial(readProblem(read(`gams/${name}.gms`)));
    expect({ status, ratio: value / optimum }).toEqual({ status: 'optimal', ratio: expect.closeTo(1, 6) });
  });
});
