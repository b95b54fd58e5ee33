import type { Matrix } from '../../linalg/matrix.ts';
import type { Cone, Side } from './cone.ts';

/** The constraints that use one variable, ascending, and its coefficient in each. */
export interface Column {
  constraints: number[];
  values: number[];
}

/** All the non-negative variables, which lie together from `start`. They behave as a diagonal matrix. */
export class NonnegativeCone implements Cone {
  readonly degree: number;
  private readonly start: number;
  private readonly end: number;
  private readonly columns: readonly Column[];
  private primal: Float64Array = new Float64Array(0);
  private dual: Float64Array = this.primal;

  constructor(start: number, columns: readonly Column[]) {
    this.degree = columns.length;
    this.start = start;
    this.end = start + columns.length;
    this.columns = columns;
  }

  addIdentity(alpha: number, v: Float64Array): void {
    for (let i = this.start; i < this.end; i++) v[i] += alpha;
  }

  factor(side: Side, point: Float64Array): boolean {
    this[side] = point;
    for (let i = this.start; i < this.end; i++) if (!(point[i] > 0)) return false;
    return true;
  }

  addSchur(x: Float64Array, { data, stride }: Matrix): void {
    for (let i = this.start; i < this.end; i++) {
      const { constraints, values } = this.columns[i - this.start];
      const ratio = x[i] / this.dual[i];
      for (let j = 0; j < values.length; j++) {
        const row = constraints[j] * stride;
        const weight = ratio * values[j];
        for (let k = 0; k <= j; k++) data[row + constraints[k]] += weight * values[k];
      }
    }
  }

  addProduct(a: Float64Array, b: Float64Array, out: Float64Array): void {
    for (let i = this.start; i < this.end; i++) out[i] += a[i] * b[i];
  }

  divideByDual(t: Float64Array, out: Float64Array): void {
    for (let i = this.start; i < this.end; i++) out[i] = t[i] / this.dual[i];
  }

  stepLength(side: Side, direction: Float64Array, limit: number): number {
    const point = this[side];
    for (let i = this.start; i < this.end; i++) {
      if (point[i] + limit * direction[i] < 0) limit = -point[i] / direction[i];
    }
    return limit;
  }
}
