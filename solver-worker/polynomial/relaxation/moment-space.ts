import { InputError } from '../../../data/input-error.ts';
import { seededRandom } from '../../../data/random.ts';
import { type Monomial, multiplyMonomials } from '../algebra/monomial.ts';
import { constant, fromTerms, lowerBound, type Polynomial, sum } from '../algebra/polynomial.ts';
import type { Cone, ConeGenerator } from './cone.ts';
import { largestSize, MomentEquations, type SparseRow } from './moment-equations.ts';
import { describeExcess } from './size.ts';

/** A row of a localizing matrix counts as dependent when this share of it is left. */
const DEPENDENT_ROW = 1e-8;
/** A sum this small, against its terms, is cancellation. */
const CANCELLED = 1e-13;

/** The moments E[m] that a cone involves, as affine functions of those that its equalities leave free. */
export class MomentSpace {
  readonly monomials: Monomial[] = [''];
  readonly equations: MomentEquations;
  /** The columns of the free moments. */
  readonly free: number[];
  private readonly columns = new Map<Monomial, number>([['', 0]]);
  private readonly solution: SparseRow[];
  private readonly work: Float64Array;
  /** Moments that meet the equalities and nothing else. Null without equalities. */
  private readonly generic: Float64Array | null;

  constructor({ inequalities, equalities }: Cone) {
    for (const { product, basis } of inequalities) {
      basis.forEach((a, i) => basis.slice(i).forEach((b) => this.row(product, multiplyMonomials(a, b))));
    }
    const rows = equalities.flatMap(({ product, basis }) => basis.map((monomial) => this.row(product, monomial)));
    const excess = describeExcess('Even the smallest relaxation', this.monomials.length - 1 - rows.length);
    if (excess) throw new InputError(excess);
    this.equations = new MomentEquations(rows, this.monomials.map((monomial) => monomial.length)); // prettier-ignore
    this.solution = this.equations.solve();
    this.free = this.solution.flatMap(({ columns }, column) => (column > 0 && columns[0] === column ? [column] : []));
    this.work = new Float64Array(this.monomials.length);
    const random = seededRandom(1);
    this.generic = rows.length > 0 ? this.momentsFrom(this.free.map(() => random.normal())) : null;
  }

  /** The polynomial with each term that the cone cannot reach at its worst. Such a term needs no unknown of its own. */
  restrict({ terms }: Polynomial): Polynomial {
    const part = (inside: boolean): Polynomial =>
      fromTerms([...terms].filter(([monomial]) => this.columns.has(monomial) === inside));
    return sum([part(true), constant(lowerBound(part(false)))]);
  }

  /** The coefficients of polynomial·shift, by column. */
  row(polynomial: Polynomial, shift: Monomial): SparseRow {
    const row: SparseRow = { columns: [], values: [] };
    for (const [monomial, coefficient] of polynomial.terms) {
      const product = shift === '' ? monomial : multiplyMonomials(monomial, shift);
      let column = this.columns.get(product);
      if (column === undefined) this.columns.set(product, (column = this.monomials.push(product) - 1));
      row.columns.push(column);
      row.values.push(coefficient);
    }
    return row;
  }

  /** E[polynomial·shift], in the free moments and the constant. */
  expectation(polynomial: Polynomial, shift: Monomial = ''): SparseRow {
    const row = this.row(polynomial, shift);
    if (!this.generic) return row;
    const touched: number[] = [];
    row.columns.forEach((moment, term) => {
      const { columns, values } = this.solution[moment];
      for (let k = 0; k < columns.length; k++) {
        if (this.work[columns[k]] === 0) touched.push(columns[k]);
        this.work[columns[k]] += row.values[term] * values[k];
      }
    });
    const noise = CANCELLED * largestSize(row.values, 0);
    const reduced: SparseRow = { columns: [], values: [] };
    for (const column of touched) {
      if (Math.abs(this.work[column]) > noise) reduced.values[reduced.columns.push(column) - 1] = this.work[column];
      this.work[column] = 0;
    }
    return reduced;
  }

  /** All the moments, by column, from the values of the free ones. */
  momentsFrom(freeValues: ArrayLike<number>): Float64Array {
    const known = new Float64Array(this.monomials.length);
    known[0] = 1;
    this.free.forEach((column, index) => (known[column] = freeValues[index]));
    return Float64Array.from(this.solution, (row) => dot(row, known));
  }

  /**
   * Equalities make rows of a localizing matrix depend on each other, which leaves the SDP without an interior. This
   * keeps an independent set of rows, found by pivoted Gram–Schmidt on the matrix at generic moments.
   */
  independentBasis({ product, basis }: ConeGenerator): readonly Monomial[] {
    const { generic } = this;
    if (!generic || basis.length === 1) return basis;
    const rows = basis.map((a) => basis.map((b) => dot(this.row(product, multiplyMonomials(a, b)), generic)));
    const inner = (a: number[], b: number[]): number => a.reduce((total, value, k) => total + value * b[k], 0);
    const noise = (DEPENDENT_ROW * largestSize([...product.terms.values()], 0)) ** 2;
    const left = new Set(basis.keys());
    while (left.size > 0) {
      const sizes = [...left].map((index) => [index, inner(rows[index], rows[index])]);
      const [kept, size] = sizes.reduce((best, entry) => (entry[1] > best[1] ? entry : best));
      if (size <= noise) break;
      left.delete(kept);
      for (const index of left) {
        const share = inner(rows[index], rows[kept]) / size;
        rows[kept].forEach((value, k) => (rows[index][k] -= share * value));
      }
    }
    return basis.filter((_, index) => !left.has(index));
  }
}

function dot({ columns, values }: SparseRow, moments: Float64Array): number {
  return columns.reduce((total, column, k) => total + values[k] * moments[column], 0);
}
