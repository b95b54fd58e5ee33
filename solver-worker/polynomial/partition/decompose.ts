import { InputError } from '../../../data/input-error.ts';
import { degreeIn } from '../algebra/monomial.ts';
import { degree, fromTerms, type Polynomial, variablesOf } from '../algebra/polynomial.ts';
import { LocalSolver } from '../local/local-solver.ts';
import { type Box, clamp, Frame } from '../presolve/box.ts';
import { polynomialsOf, type System } from '../problem.ts';
import { connectedComponents, graphOf, supportsOf } from '../relaxation/sparsity.ts';
import type { PolynomialOptions } from '../result.ts';
import type { Run } from '../run.ts';
import { chooseY } from './choose.ts';

/** The terms and constraints that hold one group of x. Once y is fixed it shares nothing with the other groups. */
export interface Subproblem {
  index: number;
  x: number[];
  system: System;
  local: LocalSolver;
}

export interface Decomposition {
  y: number[];
  isY: ReadonlySet<number>;
  subproblems: Subproblem[];
  /** The terms and constraints in y alone. */
  master: System;
  /** Cuts keep to this degree, which is the problem's own in y. */
  cutDegree: number;
  /** The first ŷ, within a point for all the variables. */
  start: Float64Array;
}

export function decompose(run: Run, box: Box, options: PolynomialOptions): Decomposition {
  const { system, names } = run;
  const frame = new Frame(box);
  const free = [...names.keys()].filter((variable) => frame.isFree(variable));
  const y = options.y ? findVariables(options.y, names) : chooseY(system, free);
  const isY = new Set(y);
  const x = free.filter((variable) => !isY.has(variable));

  const subproblems = connectedComponents(graphOf(x, supportsOf(system))).map((group, index): Subproblem => {
    const part = partOf(system, new Set(group), true);
    return { index, x: group, system: part, local: new LocalSolver(part, box, run.isOverdue) };
  });
  const nameAll = (variables: readonly number[]): string[] => variables.map((variable) => names[variable]);
  run.partition = { y: nameAll(y), subproblems: subproblems.map((subproblem) => nameAll(subproblem.x)) };

  const start = frame.centre.slice();
  if (options.start && options.start.length !== y.length) {
    throw new InputError(
      `The start needs one number for each of the ${y.length} variables in y (${nameAll(y).join(', ')}), and has ${options.start.length}.`,
    );
  }
  options.start?.forEach((value, k) => (start[y[k]] = clamp(value, box.lower[y[k]], box.upper[y[k]])));
  if (options.start?.some((value, k) => value !== start[y[k]])) {
    run.notes.push(
      `The start lies outside the range that the constraints allow, so it was moved to (${y.map((i) => Number(start[i].toPrecision(6))).join(', ')}).`,
    );
  }
  const cutDegree = evenDegree(system, isY);
  return { y, isY, subproblems, master: partOf(system, new Set(x), false), cutDegree, start };
}

/** The same partition with all of x in one subproblem, as the paper has it. */
export function mergeSubproblems(decomposition: Decomposition, run: Run, box: Box): Decomposition {
  const x = decomposition.subproblems.flatMap((subproblem) => subproblem.x).sort((a, b) => a - b);
  const system = partOf(run.system, new Set(x), true);
  run.partition = { y: run.partition!.y, subproblems: [x.map((variable) => run.names[variable])] };
  return {
    ...decomposition,
    subproblems: [{ index: 0, x, system, local: new LocalSolver(system, box, run.isOverdue) }],
  };
}

/** The degree in some variables, or in all, rounded up to an even number of at least 2. */
export function evenDegree(system: System, variables?: ReadonlySet<number>): number {
  return polynomialsOf(system).reduce(
    (most, polynomial) => Math.max(most, 2 * Math.ceil(degree(polynomial, variables) / 2)),
    2,
  );
}

/** The objective's terms and the constraints that do, or do not, hold any of these variables. */
function partOf(
  { objective, inequalities, equalities }: System,
  variables: ReadonlySet<number>,
  holding: boolean,
): System {
  const belongs = (constraint: Polynomial): boolean =>
    variablesOf([constraint]).some((i) => variables.has(i)) === holding;
  return {
    objective: fromTerms([...objective.terms].filter(([monomial]) => degreeIn(monomial, variables) > 0 === holding)),
    inequalities: inequalities.filter(belongs),
    equalities: equalities.filter(belongs),
  };
}

function findVariables(wanted: readonly string[], names: readonly string[]): number[] {
  const SHOWN = 12;
  return wanted.map((name, k) => {
    if (wanted.indexOf(name) < k) throw new InputError(`y names "${name}" twice.`);
    if (names.includes(name)) return names.indexOf(name);
    const known = names.slice(0, SHOWN).join(', ') + (names.length > SHOWN ? ', …' : '');
    throw new InputError(`y names "${name}", which is not a variable of this problem. Its variables are ${known}.`);
  });
}
