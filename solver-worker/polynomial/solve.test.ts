import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../data/random.ts';
import { arrowProblem, bruteForce, FAMILIES, randomProblem } from '../../testing/polynomial-problems.ts';
import { EXAMPLES } from './examples.ts';
import { readProblem } from './read/read-problem.ts';
import { solveInSteps, solvePolynomial } from './solve.ts';

const solve = (text, options) => solvePolynomial(readProblem(text), options);
const solveExample = (id, method) => {
  const { text, y, start } = EXAMPLES.find((example) => example.id === id);
  return solve(text, method === 'hierarchy' ? { method } : { method, y, start });
};

describe("the paper's Example 4.1", () => {
  it('goes from −112.26 at y = (1, 0) to −213', () => {
    const { status, value, bound, point, iterations } = solveExample('paper', 'partition');
    expect(iterations[0].y).toEqual([1, 0]);
    expect(iterations[0].value).toBeCloseTo(-112.26, 2);
    expect(iterations[1].value).toBeCloseTo(-213, 9);
    expect({ status, value }).toEqual({ status: 'optimal', value: expect.closeTo(-213, 9) });
    expect(bound).toBeLessThanOrEqual(-213);
    expect(Object.values(point)).toEqual([0, 1, 0, 1, 1, 20].map((x) => expect.closeTo(x, 9)));
  });

  it("gives the paper's first master problem by the footnote method", () => {
    const { status, value, iterations } = solveExample('paper', 'footnote');
    expect(iterations[0]).toMatchObject({ value: expect.closeTo(-112.26, 2), bound: expect.closeTo(-216.6, 1) });
    expect(iterations[1].y).toEqual([0, 0]);
    expect({ status, value }).toEqual({ status: 'unproven', value: expect.closeTo(-213, 9) });
  });
});

describe('partitioning', () => {
  it('finds the minimum that the footnote method cuts off', () => {
    expect(solveExample('trap', 'footnote')).toMatchObject({
      status: 'unproven',
      value: 0,
      bound: expect.closeTo(0, 6),
    });
    expect(solveExample('trap', 'partition')).toMatchObject({ status: 'optimal', value: -1, point: { x: 1, y: 1 } });
  });

  it('needs no feasible start', () => {
    const result = solve('minimize x + y subject to x^2 + y^2 <= 1; x*y >= 0.3', { y: ['y'], start: [0] });
    expect(result.iterations[0]).toMatchObject({ value: null, cuts: [{ kind: 'feasibility', source: 'point' }] });
    expect(result).toMatchObject({ status: 'optimal', value: expect.closeTo(-Math.SQRT2, 8) });
  });

  it("splits y's box where cuts leave a gap", () => {
    // The heaviest cut of the complete graph on 5 vertices has 2·3 edges, and the first-order relaxation allows 6.25.
    const spins = Array.from({ length: 5 }, (_, i) => `s${i}`);
    const edges = spins.flatMap((a, i) => spins.slice(0, i).map((b) => `(1 - ${a}*${b})/2`));
    const result = solve(`maximize ${edges.join(' + ')} s.t. ${spins.map((s) => `${s}^2 = 1`).join('; ')}`);
    expect(result).toMatchObject({ status: 'optimal', value: expect.closeTo(6, 7) });
    expect(result.iterations.some(({ split }) => result.partition.y.includes(split))).toBe(true);
  });

  it('finds a feasible point where a wide box flattens an equality of high degree', () => {
    const margins = '-0.25k <= a - 1.4 <= 0.25k; -0.2k <= b - 1.5 <= 0.2k; -0.2k <= c - 0.8 <= 0.2k';
    const result = solve(`minimize k s.t. a^4*b^4 - a^4 - b^4*c = 0; ${margins}`);
    expect(result).toMatchObject({ status: 'optimal', value: expect.closeTo(1.089864, 6) });
  });

  it('has a point to show when time runs out in the first iteration', () => {
    const result = solve('minimize x*y subject to x^2 + y^2 = 1; x + 2y >= 1.5', { timeLimit: 0 });
    expect(result.status).toBe('gap');
    expect(Math.hypot(result.point.x, result.point.y)).toBeCloseTo(1, 9);
  });

  it('closes the gap of a reverse-convex constraint', () => {
    const curved = 'x*(4x - 2y + 2z) + y*(2y - 2x - z) + z*(2x - y + 2z) - 20x + 9y - 13z >= -24';
    const result = solve(
      `minimize -2x + y - z s.t. ${curved}; x + y + z <= 4; 3y + z <= 6; x, y, z >= 0; x <= 2; z <= 3`,
    );
    expect(result).toMatchObject({ status: 'optimal', value: expect.closeTo(-4, 7) });
  });

  it('proves a problem of 62 variables, by separate subproblems, that the hierarchy cannot fit', () => {
    const { text, group } = arrowProblem(20, seededRandom(1));
    expect(() => solve(text, { method: 'hierarchy' })).toThrow(
      /order 2 in 62 variables is too large.*720,719 moments need 3,900 GB/,
    );
    const { status, value, bound, point, partition, iterations, effort } = solve(text);
    expect(status).toBe('optimal');
    expect(partition.y.toSorted()).toEqual(['u', 'v']);
    expect(partition.subproblems).toHaveLength(20);
    expect(iterations.flatMap(({ cuts }) => cuts).every(({ subproblems }) => subproblems.length === 1)).toBe(true);
    expect(effort.largestBlock).toBeLessThanOrEqual(35);

    const at = (k) => ['a', 'b', 'c'].map((letter) => point[letter + k]);
    expect(group.reduce((total, share, k) => total + share(at(k), point.u, point.v), 0)).toBeCloseTo(value, 8);
    const steps = Array.from({ length: 9 }, (_, k) => k / 8);
    const cube = steps.flatMap((a) => steps.flatMap((b) => steps.map((c) => [a, b, c])));
    const gridValue = (u, v) => group.reduce((total, share) => total + Math.min(...cube.map((x) => share(x, u, v))), 0);
    const best = Math.min(...steps.flatMap((u) => steps.map((v) => gridValue(u, v))));
    expect(bound).toBeLessThanOrEqual(best);
    expect(value / best).toBeCloseTo(1, 1);
  });

  it('cuts a chain into pieces, and agrees with dynamic programming', () => {
    const { status, value, bound, partition } = solveExample('chain', 'partition');
    expect(status).toBe('optimal');
    expect(Math.max(...partition.subproblems.map((names) => names.length))).toBeLessThanOrEqual(5);
    const grid = Array.from({ length: 501 }, (_, k) => k / 200 - 1.25);
    let costs = grid.map(() => 0);
    for (let i = 1; i <= 60; i++) {
      const arrive = (x, before = costs) =>
        i === 1 ? 0 : before.reduce((least, cost, k) => Math.min(least, cost + 0.3 * grid[k] * x), Infinity);
      costs = grid.map((x) => arrive(x) + (x * x - 1) ** 2 + (((7 * i) % 11) / 10 - 0.45) * x);
    }
    expect(bound).toBeLessThanOrEqual(Math.min(...costs));
    expect(value).toBeCloseTo(Math.min(...costs), 2);
  });

  it('keeps a valid answer at every step, and when time runs out', () => {
    const problem = readProblem(EXAMPLES.find(({ id }) => id === 'blending').text);
    const steps = [...solveInSteps(problem)];
    const best = steps.at(-1);
    expect(steps[0].status).toBe('gap');
    expect(best.status).toBe('optimal');
    for (const step of [...steps, solvePolynomial(problem, { timeLimit: 0 })]) {
      expect(step.bound).toBeGreaterThanOrEqual(best.value);
      expect(step.value ?? -Infinity).toBeLessThanOrEqual(best.value);
    }
  });

  it('says so when rounding prevents the tolerance', () => {
    const result = solve(
      'minimize (x - 1e6)^2*(x - 1000001)^2 + x*y - x subject to 999999 <= x <= 1000002; 1 <= y <= 2',
    );
    expect(result.status).toBe('gap');
    expect(result.bound).toBeLessThanOrEqual(0);
    expect(result.notes.join()).toContain('Rounding');
  });

  it.each([
    [{ y: ['w'] }, 'not a variable of this problem. Its variables are x, y'],
    [{ y: ['x', 'x'] }, 'twice'],
    [{ y: ['x'], start: [0, 1] }, 'one number for each'],
    [{ y: ['x'], method: 'hierarchy' }, 'neither y nor a start'],
  ])('refuses %j', (options, message) => expect(() => solve('min x*y s.t. 0 <= x, y <= 1', options)).toThrow(message));
});

describe.each(['partition', 'hierarchy'])('%s', (method) => {
  it('proves infeasibility', () => {
    expect(solveExample('infeasible', method)).toMatchObject({ status: 'infeasible', value: null, point: null });
    expect(solve('min x s.t. x*y = 1; y*z = 1; x*z = -1; -3 <= x, y, z <= 3', { method }).status).toBe('infeasible');
  });

  it.each([
    ['no variables', 'minimize 3', 3],
    ['fixed variables', 'minimize x*y subject to x = 2; y = -3', -6],
    ['one feasible point', 'minimize x + y subject to (x - 1)^2 + (y - 2)^2 <= 0', 3],
    ['no objective', 'minimize 0 subject to x^2 + y^2 = 1; x*y = 0.25', 0],
    ['repeated equalities', 'maximize x*y subject to x + y = 1; 2x + 2y = 2; x, y >= 0', 0.25],
    ['binary variables', 'maximize 5a + 4b + 3c s.t. 2a + 3b + c <= 4; a^2 = a; b^2 = b; c^2 = c', 8],
    ['one variable', 'minimize x^4 - 2x^2 + 0*y subject to -3 <= x <= 0.5', -1],
    ['a free minimax variable', 'minimize t subject to t >= x^2; 2t >= 2(x - 2)^2; -5 <= x <= 5', 1],
    ['a free maximin variable', 'maximize 3t subject to t <= x; t <= 1 - x*y; 0 <= x <= 1; 1 <= y <= 2', 1.5],
    ['variables that only the objective bounds', 'minimize x + 2y subject to x*y >= 0.5; x, y >= 0', 2],
    ['a convex objective and no bounds', 'minimize x^2 + x*y + y^2 - x', -1 / 3],
    ['huge bounds', 'minimize (x - 1)^2 + (y - 2)^2 subject to x + y <= 1; -1e9 <= x, y <= 1e9', 2],
  ])('solves a problem with %s', (_, text, optimum) => {
    expect(solve(text, { method })).toMatchObject({ status: 'optimal', value: expect.closeTo(optimum, 5) });
  });

  it.each(FAMILIES)('agrees with brute force on random %s problems', (family) => {
    let compared = 0;
    for (let seed = 0; seed < (method === 'partition' ? 10 : 5); seed++) {
      const random = seededRandom(seed);
      const problem = randomProblem(family, 4, seed % 2 === 1, random);
      const y =
        method === 'partition' && seed % 3 === 0 ? problem.names.filter(() => random.uniform() < 0.5) : undefined;
      const { status, value, point, iterations } = solve(problem.text, { method, y });
      const found = bruteForce(problem, 1500, random);
      expect(found < Infinity ? ['optimal'] : ['optimal', 'infeasible'], problem.text).toContain(status);
      if (status === 'infeasible') continue;
      const x = problem.names.map((name) => point[name]);
      expect(problem.violation(x)).toBeLessThan(1e-8);
      expect(problem.objective(x)).toBeCloseTo(value, 7);
      for (const { bound } of iterations) expect(bound ?? -Infinity, problem.text).toBeLessThanOrEqual(found + 1e-11);
      if (Math.abs(found - value) < 1e-3) compared++;
    }
    expect(compared).toBeGreaterThan(0);
  });
});
