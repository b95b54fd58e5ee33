import { MAX_VARIABLES } from '../algebra/monomial.ts';
import { affine, constantTerm, degree, type Polynomial, subtract, variablesOf } from '../algebra/polynomial.ts';
import type { PolynomialProblem, Variable } from '../problem.ts';
import type { ExpressionReader } from './expression.ts';
import type { Tokens } from './tokens.ts';

export const RELATIONS = ['<=', '>=', '=', '<', '>'];

/** A problem while it is being read. */
export class Draft {
  readonly variables: Variable[] = [];
  readonly inequalities: Polynomial[] = [];
  readonly equalities: Polynomial[] = [];
  private readonly numbers = new Map<string, number>();

  find(key: string): number | undefined {
    return this.numbers.get(key);
  }

  /** The number of the variable with this key, which is added if it is new. */
  declare(name: string, fail: (cause: string) => never, key: string = name): number {
    if (!this.numbers.has(key)) {
      if (this.variables.length === MAX_VARIABLES) fail(`there are more than ${MAX_VARIABLES} variables.`);
      this.numbers.set(key, this.variables.push({ name, lower: -Infinity, upper: Infinity }) - 1);
    }
    return this.numbers.get(key)!;
  }

  /** Adds `left relation right`. One that compares a bare variable with a number narrows its bounds instead. */
  constrain(left: Polynomial, relation: string, right: Polynomial): void {
    const slack = { terms: (relation === '<=' ? subtract(right, left) : subtract(left, right)).terms, error: 0 };
    const slopes = [...slack.terms].filter(([monomial]) => monomial !== '').map(([, slope]) => slope);
    if (degree(slack) !== 1 || slopes.length !== 1 || Math.abs(slopes[0]) !== 1) {
      (relation === '=' ? this.equalities : this.inequalities).push(slack);
      return;
    }
    const variable = this.variables[variablesOf([slack])[0]];
    const limit = -constantTerm(slack) / slopes[0] + 0;
    if (relation === '=' || slopes[0] > 0) variable.lower = Math.max(variable.lower, limit);
    if (relation === '=' || slopes[0] < 0) variable.upper = Math.min(variable.upper, limit);
  }

  /** x² = x. */
  makeBinary(variable: number): void {
    const [linear] = affine(variable).terms.keys();
    this.equalities.push({ terms: new Map([[linear + linear, 1], [linear, -1]]), error: 0 }); // prettier-ignore
  }

  finish(sense: PolynomialProblem['sense'], objective: Polynomial): PolynomialProblem {
    return {
      sense,
      objective,
      variables: this.variables,
      inequalities: this.inequalities,
      equalities: this.equalities,
    };
  }
}

export function readRelation(tokens: Tokens): string {
  if (tokens.sees('<', '>')) tokens.fail(`a strict inequality may have no best point. Write "${tokens.peek().text}=".`);
  return (tokens.accept(...RELATIONS) ?? tokens.expected('an operator, "<=", ">=" or "="')).text;
}

/** ±inf, if that is what comes next. */
export function readInfinity(tokens: Tokens): number | null {
  const signed = tokens.sees('+', '-');
  if (!/^inf(inity)?$/i.test(tokens.peek(signed ? 1 : 0).text)) return null;
  const negative = signed && tokens.next().text === '-';
  tokens.next();
  return negative ? -Infinity : Infinity;
}

/** A bound: a constant expression, or ±inf. */
export function readLimit(tokens: Tokens, expressions: ExpressionReader): number {
  const start = tokens.peek();
  const infinity = readInfinity(tokens);
  if (infinity !== null) return infinity;
  const limit = expressions.read(tokens);
  return degree(limit) === 0 ? constantTerm(limit) : tokens.fail('a bound must be a number.', start);
}
