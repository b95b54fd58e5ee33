import type { Polynomial } from './algebra/polynomial.ts';

export interface Variable {
  name: string;
  /** −Infinity or Infinity where there is no bound. */
  lower: number;
  upper: number;
}

/** Minimize the objective where every inequality is ≥ 0 and every equality is 0: the paper's problem (1). */
export interface System {
  objective: Polynomial;
  inequalities: readonly Polynomial[];
  equalities: readonly Polynomial[];
}

/** A problem as its author stated it. The polynomials number the variables by their place in `variables`. */
export interface PolynomialProblem extends System {
  sense: 'minimize' | 'maximize';
  variables: readonly Variable[];
}

export function polynomialsOf({ objective, inequalities, equalities }: System): Polynomial[] {
  return [objective, ...inequalities, ...equalities];
}

export function mapSystem(system: System, change: (polynomial: Polynomial) => Polynomial): System {
  return {
    objective: change(system.objective),
    inequalities: system.inequalities.map(change),
    equalities: system.equalities.map(change),
  };
}
