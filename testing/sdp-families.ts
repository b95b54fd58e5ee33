/** Seeded semidefinite programs of SDPLIB's kinds, for the tests and the benchmark. */
import { Matrix, QrDecomposition } from 'ml-matrix';
import type { Random } from '../data/random.ts';
import type { SdpConstraint, SdpEntry, SdpProblem } from '../solver-worker/sdp/problem.ts';

export type Edge = readonly [number, number];

export function entry(row: number, column: number, value: number, block: number = 0): SdpEntry {
  return { block, row, column, value };
}

export function cycle(order: number): Edge[] {
  return Array.from({ length: order }, (_, i) => [i, (i + 1) % order]);
}

export function randomGraph(order: number, density: number, random: Random): Edge[] {
  return upperPlaces(order).filter(([i, j]) => i !== j && random.uniform() < density);
}

/** The optimum is minus Lovász's theta. */
export function theta(order: number, edges: readonly Edge[]): SdpProblem {
  return {
    blocks: [{ kind: 'psd', size: order }],
    objective: denseEntries(Matrix.ones(order, order).neg()),
    constraints: [
      { entries: denseEntries(Matrix.eye(order)), rhs: 1 },
      ...edges.map(([i, j]) => ({ entries: [entry(i, j, 1)], rhs: 0 })),
    ],
  };
}

/** The optimum is minus the Goemans–Williamson bound on the largest cut. */
export function maxCut(order: number, edges: readonly Edge[]): SdpProblem {
  return {
    blocks: [{ kind: 'psd', size: order }],
    objective: denseEntries(laplacian(order, edges).div(-4)),
    constraints: unitDiagonal(order),
  };
}

/** A bound on the least cut into equal halves. ⟨11', X⟩ = 0 leaves no strictly feasible X. */
export function bisection(order: number, edges: readonly Edge[]): SdpProblem {
  return {
    blocks: [{ kind: 'psd', size: order }],
    objective: denseEntries(laplacian(order, edges).div(4)),
    constraints: [{ entries: denseEntries(Matrix.ones(order, order)), rhs: 0 }, ...unitDiagonal(order)],
  };
}

/** In the dual: the P of least trace with A'P + PA + I ⪯ 0 and P ⪰ 0. For a stable A, equality holds. */
export function lyapunov(a: Matrix): SdpProblem {
  const size = a.rows;
  return {
    blocks: [
      { kind: 'psd', size },
      { kind: 'psd', size },
    ],
    objective: denseEntries(Matrix.eye(size).neg()),
    constraints: upperPlaces(size).map(([i, j]) => {
      const product = Matrix.zeros(size, size).set(i, j, 1).set(j, i, 1).mmul(a);
      return {
        entries: [...denseEntries(product.transpose().add(product)), entry(i, j, -1, 1)],
        rhs: i === j ? -1 : 0,
      };
    }),
  };
}

/** A program built around an optimal pair. Each block's X and S leave `deficit` dimensions to neither. */
export function planted(
  blocks: SdpProblem['blocks'],
  count: number,
  deficit: number,
  random: Random,
): { problem: SdpProblem; optimum: number } {
  const pairs = blocks.map(({ kind, size }) => {
    const square = Matrix.rand(size, size, { random: random.normal });
    const basis = kind === 'psd' ? new QrDecomposition(square).orthogonalMatrix : Matrix.eye(size);
    const rank = kind === 'free' ? size : Math.ceil(size / 3);
    const spanning = (from: number, to: number): Matrix => {
      const values = Array.from({ length: size }, (_, i) => (i >= from && i < to ? 0.5 + random.uniform() : 0));
      return basis.mmul(Matrix.diag(values)).mmul(basis.transpose());
    };
    return { x: spanning(0, rank).mul(kind === 'free' ? -1 : 1), c: spanning(rank + deficit, size) };
  });
  let optimum = 0;
  const constraints = Array.from({ length: count }, (): SdpConstraint => {
    const y = random.normal();
    const density = random.uniform() ** 2;
    const constraint = { entries: [] as SdpEntry[], rhs: 0 };
    blocks.forEach(({ kind, size }, block) => {
      const a = Matrix.zeros(size, size);
      for (const [i, j] of upperPlaces(size)) {
        if ((kind === 'psd' || i === j) && random.uniform() < density)
          a.set(i, j, random.normal()).set(j, i, a.get(i, j));
      }
      constraint.entries.push(...denseEntries(a, block));
      constraint.rhs += a.dot(pairs[block].x);
      pairs[block].c.add(a.mul(y));
    });
    optimum += y * constraint.rhs;
    return constraint;
  });
  return {
    problem: { blocks, objective: pairs.flatMap(({ c }, block) => denseEntries(c, block)), constraints },
    optimum,
  };
}

/** The text that `readSdpa` turns back into the problem, which must have no free block. */
export function writeSdpa({ blocks, objective, constraints }: SdpProblem): string {
  const matrices = [objective, ...constraints.map(({ entries }) => entries)];
  return [
    constraints.length,
    blocks.length,
    blocks.map(({ kind, size }) => (kind === 'psd' ? size : -size)).join(' '),
    constraints.map(({ rhs }) => rhs).join(' '),
    ...matrices.flatMap((entries, matrix) =>
      entries.map(({ block, row, column, value }) =>
        [matrix, block + 1, row + 1, column + 1, matrix === 0 ? -value : value].join(' '),
      ),
    ),
    '',
  ].join('\n');
}

function upperPlaces(order: number): Edge[] {
  return Array.from({ length: order }, (_, j) => Array.from({ length: j + 1 }, (_, i): Edge => [i, j])).flat();
}

function denseEntries(matrix: Matrix, block: number = 0): SdpEntry[] {
  return upperPlaces(matrix.rows).flatMap(([i, j]) =>
    matrix.get(i, j) === 0 ? [] : [entry(i, j, matrix.get(i, j), block)],
  );
}

function unitDiagonal(order: number): SdpConstraint[] {
  return Array.from({ length: order }, (_, i) => ({ entries: [entry(i, i, 1)], rhs: 1 }));
}

function laplacian(order: number, edges: readonly Edge[]): Matrix {
  const adjacency = Matrix.zeros(order, order);
  for (const [i, j] of edges) adjacency.set(i, j, 1).set(j, i, 1);
  return Matrix.diag(adjacency.sum('row')).sub(adjacency);
}
