import type { PortfolioProblem } from '../../data/problem/problem.ts';

export interface DenseRelaxation {
  /** The program in SDPA's sparse format. */
  text: string;
  moments: number;
  /** The bound on the score that an optimal value of the program gives. */
  boundFrom: (objective: number) => number;
}

/** A product of the variables x₁ … xₙ₋₁, by their indices. Index 0 stands for the constant 1. */
type Monomial = number[];
type Term = { monomial: Monomial; coefficient: number };

/**
 * Lasserre's order-2 relaxation of the long-only problem, with the first weight eliminated as 1 − Σx:
 * one moment matrix over the monomials of degree 2, and a localizing matrix for each wᵢ ≥ 0.
 */
export function denseRelaxation(problem: PortfolioProblem): DenseRelaxation {
  const variables = [...problem.assets.keys()];
  const singles = variables.map((variable) => [variable]);
  const pairs = variables.flatMap((first) => variables.slice(first).map((second) => [first, second]));

  // The constant is unknown 0, which SDPA moves to the other side.
  const unknowns = new Map<string, number>();
  const unknownOf = (monomial: Monomial): number => {
    const key = monomial
      .filter((variable) => variable > 0)
      .toSorted((a, b) => a - b)
      .join();
    if (!unknowns.has(key)) unknowns.set(key, unknowns.size);
    return unknowns.get(key)!;
  };

  const firstWeight = singles.map((monomial, variable) => ({ monomial, coefficient: variable === 0 ? 1 : -1 }));
  const blocks: { basis: Monomial[]; factor: Term[] }[] = [
    { basis: pairs, factor: [{ monomial: [], coefficient: 1 }] },
    { basis: singles, factor: firstWeight },
    ...singles.slice(1).map((monomial) => ({ basis: singles, factor: [{ monomial, coefficient: 1 }] })),
  ];
  const entries: string[] = [];
  blocks.forEach(({ basis, factor }, block) => {
    for (let row = 0; row < basis.length; row++) {
      for (let column = row; column < basis.length; column++) {
        for (const { monomial, coefficient } of factor) {
          const unknown = unknownOf([...basis[row], ...basis[column], ...monomial]);
          entries.push(
            `${unknown} ${block + 1} ${row + 1} ${column + 1} ${unknown === 0 ? -coefficient : coefficient}`,
          );
        }
      }
    }
  });

  const costs = new Float64Array(unknowns.size);
  for (const { monomial, coefficient } of scoreTerms(problem))
    costs[unknownOf(monomial)] -= coefficient / problem.scale;
  const header = [
    unknowns.size - 1,
    blocks.length,
    blocks.map(({ basis }) => basis.length).join(' '),
    costs.slice(1).join(' '),
  ];
  return {
    text: `${[...header, ...entries].join('\n')}\n`,
    moments: unknowns.size - 1,
    boundFrom: (objective) => -(objective + costs[0]) * problem.scale,
  };
}

/** The score as a polynomial in x, with a term for every ordered tuple of indices. */
function* scoreTerms({ model, coefficients }: PortfolioProblem): Generator<Term> {
  const { mean, scenarios } = model;
  for (let variable = 0; variable < mean.length; variable++) {
    yield { monomial: [variable], coefficient: coefficients[0] * (mean[variable] - (variable > 0 ? mean[0] : 0)) };
  }
  const columns = scenarios.map((series, variable) =>
    series.map((value, period) => value - (variable > 0 ? scenarios[0][period] : 0)),
  );
  function* expand(monomial: Monomial, product: Float64Array, degree: number): Generator<Term> {
    if (monomial.length === degree)
      return yield { monomial, coefficient: product.reduce((sum, value) => sum + value, 0) };
    for (const [variable, column] of columns.entries()) {
      yield* expand(
        [...monomial, variable],
        product.map((value, period) => value * column[period]),
        degree,
      );
    }
  }
  yield* expand(
    [],
    model.second.map((share) => -coefficients[1] * share),
    2,
  );
  yield* expand(
    [],
    model.third.map((share) => coefficients[2] * share),
    3,
  );
  yield* expand(
    [],
    model.fourth.map((share) => -coefficients[3] * share),
    4,
  );
}
