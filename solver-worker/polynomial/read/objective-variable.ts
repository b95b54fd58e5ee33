import { monomialOf } from '../algebra/monomial.ts';
import { affine, constant, fromTerms, type Polynomial, substitute, subtract } from '../algebra/polynomial.ts';
import { mapSystem, type PolynomialProblem } from '../problem.ts';

/**
 * GAMS optimizes a variable z. Where z appears only as a·z + rest = 0, or in one such inequality that the optimum must
 * make tight, the objective becomes −rest/a and z is removed. Otherwise z stays an ordinary variable.
 */
export function eliminateObjectiveVariable(problem: PolynomialProblem, z: number): PolynomialProblem {
  const linear = monomialOf(z);
  const uses = (polynomial: Polynomial): number =>
    [...polynomial.terms.keys()].filter((m) => m.includes(linear)).length;
  const [definition, ...others] = [...problem.equalities, ...problem.inequalities].filter((row) => uses(row) > 0);
  const slope = definition?.terms.get(linear);
  if (others.length > 0 || slope === undefined || uses(definition) > 1) return problem;

  const { lower, upper } = problem.variables[z];
  const pressesOnIt = problem.sense === 'minimize' ? slope > 0 && lower === -Infinity : slope < 0 && upper === Infinity;
  if (problem.inequalities.includes(definition) && !pressesOnIt) return problem;

  const rest = [...definition.terms].filter(([monomial]) => monomial !== linear);
  const objective = fromTerms(rest.map(([monomial, coefficient]) => [monomial, -coefficient / slope]));
  const inequalities = problem.inequalities.filter((row) => row !== definition);
  if (lower > -Infinity) inequalities.push(subtract(objective, constant(lower)));
  if (upper < Infinity) inequalities.push(subtract(constant(upper), objective));
  const equalities = problem.equalities.filter((row) => row !== definition);

  const renumbered = problem.variables.map((_, variable) => affine(variable > z ? variable - 1 : variable));
  const renumber = (row: Polynomial): Polynomial => ({ terms: substitute(row, renumbered).terms, error: 0 });
  return {
    ...mapSystem({ objective, inequalities, equalities }, renumber),
    sense: problem.sense,
    variables: problem.variables.toSpliced(z, 1),
  };
}
