import { describe, expect, it } from 'vitest';
import { EXAMPLES } from './examples.ts';
import { readProblem } from './read/read-problem.ts';
import { solveInSteps, solvePolynomial } from './solve.ts';

const solve = (text) => solvePolynomial(readProblem(text), { method: 'hierarchy' });
const pointsOf = ({ minimizers }, digits) =>
  minimizers.map((point) => Object.values(point).map((x) => Number(x.toFixed(digits)) + 0).join(' ')).sort(); // prettier-ignore

describe('the hierarchy', () => {
  it('raises the order until the bound is met', () => {
    const result = solve('minimize x*y + y*z + x*z subject to x^2 = 1; y^2 = 1; z^2 = 1');
    expect(result).toMatchObject({ status: 'optimal', value: expect.closeTo(-1, 9) });
    expect(result.iterations[0]).toMatchObject({ order: 1, bound: expect.closeTo(-1.5, 6) });
    expect(result.minimizers).toHaveLength(6);
  });

  it('can be stopped within its first SDP, with a bound that holds', () => {
    const [first] = solveInSteps(readProblem('minimize x^4 - 2x^2 subject to -2 <= x <= 2'), { method: 'hierarchy' });
    expect(first).toMatchObject({ status: 'gap', iterations: [] });
    expect(first.bound).toBeLessThanOrEqual(-1);
  });

  it('extracts four isolated minimizers', () => {
    expect(pointsOf(solve(EXAMPLES.find(({ id }) => id === 'minimizers').text), 5)).toEqual([
      '-1 -2',
      '-2 -1',
      '1 2',
      '2 1',
    ]);
  });

  it('extracts both minimizers of the six-hump camel function', () => {
    const result = solve('minimize 4x^2 - 2.1x^4 + x^6/3 + x*y - 4y^2 + 4y^4 subject to -5 <= x, y <= 5');
    expect(result.value).toBeCloseTo(-1.031628453, 8);
    expect(pointsOf(result, 4)).toEqual(['-0.0898 0.7127', '0.0898 -0.7127']);
  });

  it('restores variables that linear equalities removed', () => {
    const result = solve('maximize x^2 + y^2 + z^2 subject to x + y + z = 1; w = 2x + 1; x, y, z >= 0');
    expect(result.status).toBe('optimal');
    expect(pointsOf(result, 6)).toEqual(['0 0 1 1', '0 1 0 1', '1 0 0 3']);
  });

  it('reports one point where the minimizers form a curve', () => {
    const result = solve('minimize (x^2 + y^2 - 1)^2 subject to -2 <= x, y <= 2');
    expect(result.status).toBe('optimal');
    expect(result.minimizers).toHaveLength(1);
    expect(Math.hypot(result.point.x, result.point.y)).toBeCloseTo(1, 6);
  });

  it('reaches the tolerance when the objective spans many orders of magnitude', () => {
    const result = solve('minimize 100*(y - x^2)^2 + (1 - x)^2 subject to -100 <= x, y <= 100');
    expect(result).toMatchObject({ status: 'optimal', point: { x: expect.closeTo(1, 3), y: expect.closeTo(1, 3) } });
    expect(result.bound).toBeLessThanOrEqual(0);
  });
});
