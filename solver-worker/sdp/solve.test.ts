import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../data/input-error.ts';
import { seededRandom } from '../../data/random.ts';
import { bisection, cycle, entry, lyapunov, maxCut, planted, theta } from '../../testing/sdp-families.ts';
import { solveSdp } from './solve.ts';

const psd = (size) => ({ kind: 'psd', size });
const nonnegative = (size) => ({ kind: 'nonnegative', size });
const free = (size) => ({ kind: 'free', size });
const equation = (rhs, ...entries) => ({ entries, rhs });
const scaled = (entries, factor) => entries.map((item) => ({ ...item, value: item.value * factor }));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The conditions of optimality and of infeasibility, recomputed with ml-matrix from the returned point. */
function examine({ blocks, objective, constraints }, result) {
  const shape = (parts) =>
    blocks.map(({ kind, size }, i) =>
      kind === 'psd' ? Matrix.from1DArray(size, size, parts[i]) : Matrix.diag([...parts[i]]),
    );
  const dense = (entries) => {
    const parts = blocks.map(({ size }) => Matrix.zeros(size, size));
    for (const { block, row, column, value } of entries) {
      const total = parts[block].get(row, column) + value;
      parts[block].set(row, column, total).set(column, row, total);
    }
    return parts;
  };
  const inner = (a, b) => sum(a.map((part, i) => part.dot(b[i])));
  const [x, s, c] = [shape(result.x), shape(result.s), dense(objective)];
  blocks.forEach(({ kind }, i) => {
    if (kind === 'free') return expect(s[i].norm()).toBe(0);
    for (const part of [x[i], s[i]]) {
      expect(part.isSymmetric()).toBe(true);
      expect(Math.min(...new EigenvalueDecomposition(part).realEigenvalues)).toBeGreaterThanOrEqual(
        -1e-13 * part.norm(),
      );
    }
  });
  const combination = dense(constraints.flatMap(({ entries }, i) => scaled(entries, result.y[i]))).map((part, i) =>
    part.add(s[i]),
  );
  const image = constraints.map(({ entries }) => inner(dense(entries), x));
  const b = constraints.map(({ rhs }) => rhs);
  return {
    primal: inner(c, x),
    dual: sum(b.map((rhs, i) => rhs * result.y[i])),
    primalResidual: Math.hypot(...image.map((value, i) => value - b[i])) / (1 + Math.hypot(...b)),
    dualResidual:
      Math.hypot(...c.map((part, i) => Matrix.sub(part, combination[i]).norm())) / (1 + Math.sqrt(inner(c, c))),
    imageNorm: Math.hypot(...image),
    combinationNorm: Math.sqrt(inner(combination, combination)),
  };
}

function expectOptimum(problem, optimum, tolerance = 1e-8) {
  const result = solveSdp(problem, { tolerance, reducedTolerance: tolerance });
  expect(result.status).toBe('optimal');
  const { primal, dual, primalResidual, dualResidual } = examine(problem, result);
  expect(Math.max(primalResidual, dualResidual)).toBeLessThan(tolerance);
  for (const value of [primal, dual, result.primalObjective, result.dualObjective]) {
    expect(Math.abs(value - optimum) / (1 + Math.abs(optimum))).toBeLessThan(10 * tolerance);
  }
  return result;
}

function expectRay(problem, status) {
  const result = solveSdp(problem);
  expect(result.status).toBe(status);
  const { primal, dual, imageNorm, combinationNorm } = examine(problem, result);
  expect(status === 'primalInfeasible' ? dual : -primal).toBeCloseTo(1, 10);
  expect(Math.max(imageNorm, combinationNorm)).toBeLessThan(1e-6);
}

describe('problems with a known optimum', () => {
  it.each([5, 41])('finds theta and the max-cut bound of the cycle on %i vertices', (order) => {
    const cosine = Math.cos(Math.PI / order);
    expectOptimum(theta(order, cycle(order)), (-order * cosine) / (1 + cosine));
    expectOptimum(maxCut(order, cycle(order)), (-order * (1 + cosine)) / 2);
  });

  it('bisects a cycle, although no X is strictly feasible', () => {
    expectOptimum(bisection(30, cycle(30)), 15 * (1 - Math.cos(Math.PI / 15)), 1e-7);
  });

  it("solves Lyapunov's equation", () => {
    const identity = Matrix.eye(12);
    const a = Matrix.rand(12, 12, { random: seededRandom(2).normal }).sub(Matrix.mul(identity, 5));
    const vector = Matrix.columnVector(identity.to1DArray());
    expectOptimum(lyapunov(a), solve(a.transpose().kroneckerSum(a.transpose()), vector).dot(vector));
  });

  it('finds the planted optimum of mixed programs, some not strictly complementary', () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 60; trial++) {
      const kinds = [psd, free, nonnegative, psd, psd, free].slice(0, 1 + random.integer(6));
      const blocks = kinds.map((kind) => kind(1 + random.integer(kind === psd ? 12 : 4)));
      const { problem, optimum } = planted(blocks, 1 + random.integer(30), trial % 3, random);
      expectOptimum(problem, optimum, 1e-7);
    }
  });

  it.each([
    [1e6, 1],
    [1, 1e6],
    [1e-4, 1e7],
  ])('is not upset by b times %d, C times %d and rows of mixed sizes', (primalSize, dualSize) => {
    const random = seededRandom(4);
    const { problem, optimum } = planted([psd(9), nonnegative(4), free(2)], 15, 0, random);
    const constraints = problem.constraints.map(({ entries, rhs }) => {
      const size = 10 ** (random.integer(9) - 4);
      return { entries: scaled(entries, size), rhs: rhs * size * primalSize };
    });
    const objective = scaled(problem.objective, dualSize);
    expectOptimum({ ...problem, objective, constraints }, optimum * primalSize * dualSize, 1e-7);
  });

  it('accepts repeated constraints, repeated entries and an empty constraint', () => {
    const { problem, optimum } = planted([psd(7), nonnegative(3), free(2)], 10, 0, seededRandom(5));
    const repeats = problem.constraints.map(({ entries, rhs }) => equation(3 * rhs, ...entries, ...scaled(entries, 2)));
    expectOptimum({ ...problem, constraints: [...problem.constraints, equation(0), ...repeats] }, optimum);
  });

  it('minimizes x⁴ − 3x² subject to x² = 1, stated twice, by sums of squares', () => {
    // x⁴ − 3x² − λ = (1, x, x²)·X·(1, x, x²)' + (t₀ + t₁x + t₂x²)(x² − 1) + t₃(2x² − 2), power by power.
    const t = (index, value) => entry(index, index, value, 2);
    const constraints = [
      equation(0, entry(0, 0, 1), entry(0, 0, 1, 1), t(0, -1), t(3, -2)),
      equation(0, entry(0, 1, 1), t(1, -1)),
      equation(-3, entry(0, 2, 1), entry(1, 1, 1), t(0, 1), t(2, -1), t(3, 2)),
      equation(0, entry(1, 2, 1), t(1, 1)),
      equation(1, entry(2, 2, 1), t(2, 1)),
    ];
    const { y } = expectOptimum(
      { blocks: [psd(3), free(1), free(4)], objective: [entry(0, 0, -1, 1)], constraints },
      2,
    );
    [1, 0, 1, 0, 1].forEach((moment, power) => expect(-y[power]).toBeCloseTo(moment, 6));
  });

  it('solves problems with no constraint, no objective or no cone', () => {
    expectOptimum({ blocks: [psd(2)], objective: [entry(0, 0, 1), entry(1, 1, 1)], constraints: [] }, 0);
    expectOptimum({ blocks: [psd(2)], objective: [], constraints: [equation(1, entry(0, 1, 1))] }, 0);
    expectOptimum({ blocks: [free(1)], objective: [entry(0, 0, 3)], constraints: [equation(4, entry(0, 0, 2))] }, 6);
    expectOptimum({ blocks: [], objective: [], constraints: [] }, 0);
  });

  it('gives the same answer each time, also when called from its own callback', () => {
    const problem = theta(9, cycle(9));
    const nested = solveSdp(problem, { onIteration: () => void solveSdp(maxCut(4, cycle(4))) });
    expect(nested.x).toEqual(solveSdp(problem).x);
  });
});

describe('infeasible problems', () => {
  const unitDiagonal = maxCut(5, cycle(5));
  const adding = (...constraints) => ({ ...unitDiagonal, constraints: [...unitDiagonal.constraints, ...constraints] });

  it('proves that no correlation is 1.01', () => expectRay(adding(equation(2.02, entry(0, 1, 1))), 'primalInfeasible'));

  it('proves that equations contradict each other', () => {
    expectRay(adding(equation(2, entry(0, 0, 1))), 'primalInfeasible');
    expectRay(adding(equation(1)), 'primalInfeasible');
    const constraints = [equation(1, entry(0, 0, 1)), equation(2, entry(0, 0, 1))];
    expectRay({ blocks: [free(1)], objective: [], constraints }, 'primalInfeasible');
  });

  it('finds a direction in which the objective falls for ever', () => {
    expectRay({ ...unitDiagonal, constraints: unitDiagonal.constraints.slice(1) }, 'dualInfeasible');
    const constraints = [equation(1, entry(0, 0, 1), entry(1, 1, -1))];
    expectRay({ blocks: [nonnegative(2)], objective: [entry(0, 0, -1)], constraints }, 'dualInfeasible');
    expectRay({ blocks: [free(2)], objective: [entry(0, 0, -1)], constraints }, 'dualInfeasible');
  });

  it('does not take a large solution for a ray', () => {
    const constraints = [equation(1e-5, entry(0, 0, 1)), equation(2, entry(0, 1, 1))];
    expectOptimum({ blocks: [psd(2)], objective: [entry(1, 1, 1)], constraints }, 1e5, 1e-7);
  });
});

describe('stopping early', () => {
  const problem = theta(15, cycle(15));

  it.each([
    ['iterationLimit', { maxIterations: 4 }, 4],
    ['timeLimit', { timeLimit: 0 }, 0],
    ['stopped', { onIteration: ({ iterations }) => iterations === 3 }, 3],
  ])('reports %s, with a true account of the point', (status, settings, iterations) => {
    const result = solveSdp(problem, settings);
    expect(result).toMatchObject({ status, iterations });
    const { primal, primalResidual, dualResidual } = examine(problem, result);
    expect(result.primalObjective).toBeCloseTo(primal, 9);
    expect(result.primalResidual).toBeCloseTo(primalResidual, 9);
    expect(result.dualResidual).toBeCloseTo(dualResidual, 9);
  });

  it.each([
    ['almostOptimal', 1e-6],
    ['insufficientProgress', 0],
  ])('reports %s for a tolerance out of reach, and returns the best iterate', (status, reducedTolerance) => {
    const seen = [];
    const onIteration = ({ primalResidual, dualResidual, gap }, point) =>
      void seen.push({ error: Math.max(primalResidual, dualResidual, gap), y: point().y });
    const result = solveSdp(problem, { tolerance: 0, reducedTolerance, onIteration });
    expect(result.status).toBe(status);
    expect(result.y).toEqual(seen.toSorted((a, b) => a.error - b.error)[0].y);
  });
});

describe('bad input', () => {
  const solving = (parts, settings) => () =>
    solveSdp({ blocks: [psd(2)], objective: [], constraints: [], ...parts }, settings);

  it.each([
    [solving({ objective: [entry(0, 2, 1)] }), /objective has 1 at \(0, 2\) of block 0/],
    [solving({ objective: [entry(0, 0, 1, 1)] }), /of block 1/],
    [solving({ blocks: [free(2)], objective: [entry(0, 1, 1)] }), /not a place/],
    [solving({ constraints: [equation(1, entry(0, 0, NaN))] }), /Constraint 0 has NaN/],
    [solving({ constraints: [equation(Infinity)] }), /right-hand side Infinity/],
    [solving({ blocks: [psd(1.5)] }), /size 1.5/],
    [solving({ blocks: [psd(20_000)] }), /needs [\d.]+ GB/],
    [solving({}, { tolerance: -1 }), /tolerance is -1/],
  ])('is refused with its cause (%#)', (action, message) => {
    expect(action).toThrow(InputError);
    expect(action).toThrow(message);
  });
});
