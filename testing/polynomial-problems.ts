import type { Random } from '../data/random.ts';

/** A random problem, as text for the solver and as plain functions for an independent check. */
export interface TestProblem {
  text: string;
  names: string[];
  /** From a point of the unit cube to the problem's own units. */
  place(unit: readonly number[]): number[];
  objective(x: readonly number[]): number;
  /** The worst miss of a constraint or a bound, in the units of the unit cube. */
  violation(x: readonly number[]): number;
  /** Moves a point of the unit cube onto the equalities. */
  project(unit: number[]): number[];
}

export const FAMILIES = ['concave', 'bilinear', 'quadratic', 'complementarity', 'pooling', 'quartic'] as const;
type Family = (typeof FAMILIES)[number];
type Terms = [coefficient: number, variables: number[]][];

/** With `badlyScaled`, the same kind of problem in variables whose ranges span eight orders of magnitude. */
export function randomProblem(family: Family, size: number, badlyScaled: boolean, random: Random): TestProblem {
  const indices = Array.from({ length: size }, (_, i) => i);
  const names = indices.map((i) => `x${i}`);
  const widths = indices.map(() => (badlyScaled ? 10 ** (random.integer(9) - 4) : 1));
  const lowers = widths.map((width) =>
    badlyScaled && family !== 'complementarity' ? width * (random.integer(7) - 3) : 0,
  );
  const coefficient = (): number => random.integer(19) - 9;
  const some = (monomials: number[][], share: number = 1): Terms =>
    monomials.filter(() => random.uniform() < share).map((monomial) => [coefficient(), monomial]);
  const linear = indices.map((i) => [i]);
  const extend = (monomials: number[][]): number[][] =>
    monomials.flatMap((m) => indices.slice(m.at(-1)).map((i) => [...m, i]));
  const pairs = extend(linear);
  const across = pairs.filter(([i, j]) => i < size / 2 && j >= size / 2);
  const rows = (count: number, monomials: number[][]): Terms[] =>
    Array.from({ length: count }, () => [...some(monomials, 0.7), [random.integer(6) - 1, []]]);

  const last = size - 1;
  const objectives: Record<Family, () => Terms> = {
    concave: () => indices.map((i) => [-1 - random.integer(9), [i, i]]),
    bilinear: () => some(across),
    quadratic: () => some(pairs),
    complementarity: () => indices.map((i) => [random.integer(9), [i, i]]),
    pooling: () => [],
    quartic: () => some([...pairs, ...extend(pairs), ...extend(extend(pairs))], 0.5),
  };
  const objective = [...objectives[family](), ...some(linear)];
  const curved = { quadratic: pairs, pooling: across, quartic: pairs }[family as string] ?? [];
  const inequalities = rows(1 + random.integer(size), [...linear, ...curved]);
  const complementary = family === 'complementarity' ? indices.filter((i) => i % 2 === 1) : [];
  const equalities = complementary.map((i): Terms => [[1, [i - 1, i]]]);
  // The last variable is a blend of two others.
  if (family === 'pooling') equalities.push([[1, [0, 1]], [1, [2]], [-1, [0, 2]], [-1, [last]]]); // prettier-ignore

  const unit = (i: number): string => (badlyScaled ? `((${names[i]} - ${lowers[i]}) / ${widths[i]})` : names[i]);
  const write = (terms: Terms): string =>
    terms.map(([a, monomial]) => [a, ...monomial.map(unit)].join('*')).join(' + ') || '0';
  const value = (terms: Terms, x: readonly number[]): number =>
    terms.reduce(
      (total, [a, monomial]) => total + monomial.reduce((p, i) => (p * (x[i] - lowers[i])) / widths[i], a),
      0,
    );
  const lines = [
    `minimize ${write(objective)}`,
    'subject to',
    ...inequalities.map((g) => `${write(g)} >= 0`),
    ...equalities.map((h) => `${write(h)} = 0`),
    ...indices.map((i) => `${lowers[i]} <= ${names[i]} <= ${lowers[i] + widths[i]}`),
  ];
  return {
    text: lines.join('\n'),
    names,
    place: (point) => point.map((u, i) => lowers[i] + widths[i] * u),
    objective: (x) => value(objective, x),
    violation: (x) =>
      Math.max(
        ...inequalities.map((g) => -value(g, x)),
        ...equalities.map((h) => Math.abs(value(h, x))),
        ...indices.map((i) => Math.abs((x[i] - lowers[i]) / widths[i] - 0.5) - 0.5),
      ),
    project: (u) => {
      for (const i of complementary) u[u[i] < u[i - 1] ? i : i - 1] = 0;
      if (family === 'pooling') u[last] = u[0] * u[1] + (1 - u[0]) * u[2];
      return u;
    },
  };
}

/** The least value at a feasible point, from random points of the box's faces and a shrinking search around the best. */
export function bruteForce(problem: TestProblem, samples: number, random: Random): number {
  const ROUNDING = 1e-13;
  let best = { value: Infinity, unit: problem.names.map(() => 0.5) };
  for (let sample = 0; sample < 2 * samples; sample++) {
    const near = sample >= samples && best.value < Infinity;
    const radius = 0.3 * 1e-5 ** (sample / samples - 1);
    const draw = (u: number): number =>
      near ? u + radius * random.normal() * random.integer(2) : 1.6 * random.uniform() - 0.3;
    const unit = problem.project(best.unit.map((u) => Math.min(1, Math.max(0, draw(u)))));
    const x = problem.place(unit);
    if (problem.violation(x) <= ROUNDING && problem.objective(x) < best.value)
      best = { value: problem.objective(x), unit };
  }
  return best.value;
}

/** Groups of three variables, each with a nonconvex cubic term and a budget, that meet only in the shared u and v. */
export function arrowProblem(
  groups: number,
  random: Random,
): { text: string; group: ((x: number[], u: number, v: number) => number)[] } {
  const data = Array.from({ length: groups }, () => Array.from({ length: 6 }, () => 1 + random.integer(9)));
  const terms = data.map(
    ([p, q, r, s, t, w], k) =>
      `${p}*a${k}*b${k}*c${k} - ${q}*a${k}^2 - ${r}*b${k}*c${k} + ${s}*c${k}^2 + ${t}*u*a${k} - ${w}*v*b${k}`,
  );
  const budgets = data.map((_, k) => `a${k} + b${k} + c${k} <= 1 + u;  0 <= a${k}, b${k}, c${k} <= 1`);
  return {
    text: [`minimize ${4 * groups}*v^2 + ${terms.join(' + ')}`, 'subject to', ...budgets, '0 <= u, v <= 1'].join('\n'),
    group: data.map(
      ([p, q, r, s, t, w]) =>
        ([a, b, c], u, v) =>
          a + b + c > 1 + u + 1e-9
            ? Infinity
            : p * a * b * c - q * a * a - r * b * c + s * c * c + t * u * a - w * v * b + 4 * v * v,
    ),
  };
}
