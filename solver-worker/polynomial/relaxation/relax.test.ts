import { afterEach, describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../../data/random.ts';
import { evaluate } from '../algebra/polynomial.ts';
import { readText } from '../read/text.ts';
import { sumOfSquares } from './certificate.ts';
import { buildCone, uniformDegrees } from './cone.ts';
import { relax } from './relax.ts';

const solver = vi.hoisted(() => ({ tamper: null }));
vi.mock('../../sdp/solve.ts', async (original) => {
  const { solveSdpInSteps } = await original();
  return {
    *solveSdpInSteps(...input) {
      return (solver.tamper ?? ((result) => result))(yield* solveSdpInSteps(...input));
    },
  };
});
afterEach(() => (solver.tamper = null));

function bound(text, order = 1, products = false) {
  const problem = readText(text);
  const context = {
    effort: { sdpCount: 0, mostMoments: 0, largestBlock: 0 },
    secondsLeft: () => Infinity,
    accuracy: () => 1e-9,
  };
  const cone = buildCone(problem, [[...problem.variables.keys()]], uniformDegrees(2 * order), products);
  return relax(problem.objective, cone, context).bound;
}

const TRIANGLE = 'minimize x*y + y*z + x*z subject to x^2 = 1; y^2 = 1; z^2 = 1';
const CIRCLE = 'minimize x*y - z subject to x^2 + y^2 = 1; z <= x*y + 0.25';

describe('a relaxation', () => {
  it('gives the known values for the cuts of a triangle: −3/2 at order 1, and the true −1 at order 2', () => {
    expect(bound(TRIANGLE, 1)).toBeCloseTo(-1.5, 7);
    expect(bound(TRIANGLE, 2)).toBeCloseTo(-1, 7);
    expect(bound(TRIANGLE, 2)).toBeLessThanOrEqual(-1);
  });

  it('gains from products of constraints', () => {
    const text = 'minimize x*y subject to x >= 0.5*y; y >= 0.5*x';
    expect(bound(text)).toBeLessThan(-0.9);
    expect(bound(text, 1, true)).toBeCloseTo(0, 7);
  });

  it.each(['x + y = 1; x + y = 0.5', 'x = y; x - y >= 0.1', 'x^2 + y^2 <= 0.5; x + y >= 1.01'])(
    'refutes %s',
    (constraints) => expect(bound(`minimize x subject to ${constraints}`)).toBe(Infinity),
  );

  it('holds whatever the SDP solver returns', () => {
    expect(bound(CIRCLE, 2)).toBeCloseTo(-0.25, 7);
    const random = seededRandom(2);
    for (const noise of [1e-12, 1e-8, 1e-4, 1, 1e6, NaN]) {
      for (const status of ['optimal', 'dualInfeasible']) {
        solver.tamper = (result) => {
          const x = result.x.map((block) => block.map((entry) => entry - noise * Math.abs(random.normal())));
          return { ...result, x, status, primalObjective: -1e9, dualObjective: -1e9 };
        };
        expect(bound(CIRCLE, 2)).toBeLessThanOrEqual(-0.25);
        expect(bound(TRIANGLE, 2)).toBeLessThanOrEqual(-1);
      }
    }
  });

  it('projects an indefinite Gram matrix', () => {
    // [[0, 1], [1, 0]] is 2t; its positive part is (1 + t)²/2.
    const square = sumOfSquares([0, 1, 1, 0], ['', '\0']);
    for (const t of [-1, 0, 0.5]) expect(evaluate(square, [t])).toBeCloseTo((1 + t) ** 2 / 2, 14);
  });
});
