/** Σ values[k]·moment[columns[k]]. Column 0 is the moment of the constant, which is 1. */
export interface SparseRow {
  columns: number[];
  values: number[];
}

/** What is left of an equation after elimination is noise below this share of its size. */
const DEPENDENT = 1e-9;
/** An entry this small, against its row's largest, is dropped to keep the rows sparse. */
const NEGLIGIBLE = 1e-15;
/** A pivot may be this much smaller than the row's largest entry, if it has a higher degree. */
const PIVOT_THRESHOLD = 0.1;

/** A row of the echelon form: (equation − Σ steps) / divisor, which is 1 in the pivot column. */
interface EchelonRow extends SparseRow {
  pivot: number;
  equation: number;
  divisor: number;
  /** The multiples of earlier echelon rows that were subtracted. */
  steps: SparseRow;
}

/**
 * The equations E[m·h] = 0 on the moments, solved by sparse Gaussian elimination. Removing them, instead of handing them
 * to the SDP solver, leaves fewer unknowns and none that are dependent. Errors here weaken a bound but cannot falsify it.
 */
export class MomentEquations {
  /** If the equations contradict each other: weights under which they add up to −1. */
  readonly contradiction: Float64Array | null = null;
  private readonly rows: EchelonRow[] = [];
  private readonly equationCount: number;
  private readonly degrees: readonly number[];

  constructor(equations: readonly SparseRow[], degrees: readonly number[]) {
    this.equationCount = equations.length;
    this.degrees = degrees;
    const work = new Float64Array(degrees.length);
    for (const [equation, { columns, values }] of equations.entries()) {
      work.fill(0);
      columns.forEach((column, k) => (work[column] += values[k]));
      const size = largestSize(values, 0);
      const steps = this.reduce(work);
      const largest = largestSize(work, 1);
      const noise = DEPENDENT * Math.max(size, largestSize(steps.values, 0));
      if (largest > noise) {
        const pivot = this.choosePivot(work, largest);
        this.rows.push({ ...compress(work, work[pivot], largest), pivot, equation, divisor: work[pivot], steps });
      } else if (Math.abs(work[0]) > Math.sqrt(DEPENDENT) * size) {
        this.contradiction = this.weightsOf(steps).map((weight) => weight / work[0]);
        this.contradiction[equation] -= 1 / work[0];
        return;
      }
    }
  }

  /** Each moment as a combination of the free moments and the constant. */
  solve(): SparseRow[] {
    const solution = this.degrees.map((_, column): SparseRow => ({ columns: [column], values: [1] }));
    const work = new Float64Array(this.degrees.length);
    for (const { columns, values, pivot } of this.rows.toReversed()) {
      work.fill(0);
      columns.forEach((column, k) => column !== pivot && addRow(work, solution[column], -values[k]));
      solution[pivot] = compress(work, 1, 1);
    }
    return solution;
  }

  /** The weights of the equations whose sum matches `target` in every pivot column. */
  match(target: Float64Array): Float64Array {
    return this.weightsOf(this.reduce(target.slice()));
  }

  private reduce(work: Float64Array): SparseRow {
    const steps: SparseRow = { columns: [], values: [] };
    this.rows.forEach((row, index) => {
      const multiple = work[row.pivot];
      if (multiple === 0) return;
      addRow(work, row, -multiple);
      steps.columns.push(index);
      steps.values.push(multiple);
    });
    return steps;
  }

  /** Turns a combination of echelon rows into one of the equations. */
  private weightsOf(combination: SparseRow): Float64Array {
    const multiples = new Float64Array(this.rows.length);
    addRow(multiples, combination, 1);
    const weights = new Float64Array(this.equationCount);
    for (let index = this.rows.length - 1; index >= 0; index--) {
      const { equation, divisor, steps } = this.rows[index];
      weights[equation] = multiples[index] / divisor;
      addRow(multiples, steps, -weights[equation]);
    }
    return weights;
  }

  private choosePivot(work: Float64Array, largest: number): number {
    let pivot = 0;
    for (let column = 1; column < work.length; column++) {
      if (Math.abs(work[column]) < PIVOT_THRESHOLD * largest) continue;
      const higher = this.degrees[column] - this.degrees[pivot];
      if (higher > 0 || (higher === 0 && Math.abs(work[column]) >= Math.abs(work[pivot]))) pivot = column;
    }
    return pivot;
  }
}

export function addRow(work: Float64Array, { columns, values }: SparseRow, factor: number): void {
  for (let k = 0; k < columns.length; k++) work[columns[k]] += factor * values[k];
}

export function largestSize(values: ArrayLike<number>, from: number): number {
  let largest = 0;
  for (let index = from; index < values.length; index++) largest = Math.max(largest, Math.abs(values[index]));
  return largest;
}

function compress(work: Float64Array, divisor: number, size: number): SparseRow {
  const row: SparseRow = { columns: [], values: [] };
  for (let column = 0; column < work.length; column++) {
    if (Math.abs(work[column]) <= NEGLIGIBLE * size) continue;
    row.columns.push(column);
    row.values.push(work[column] / divisor);
  }
  return row;
}
