import type { Arena } from '../../linalg/arena.ts';
import { Linalg } from '../../linalg/linalg.ts';
import { asMatrix, type Matrix } from '../../linalg/matrix.ts';
import { type Box, clamp } from '../presolve/box.ts';
import type { Coordinates } from './smooth-function.ts';

const MAX_STEPS = 60;
const MAX_HALVINGS = 25;
const MAX_DAMPINGS = 40;
/** In units of each variable's range. */
const SMALLEST_STEP = 1e-15;
/** Damping below this share of the curvature is lost in the Cholesky factorization. */
const LEAST_DAMPING = 1e-13;

export interface Merit {
  value(x: Float64Array): number;
  /** Adds the gradient and the Hessian at x, in these coordinates. */
  derivatives(x: Float64Array, at: Coordinates, gradient: Float64Array, hessian: Matrix): void;
}

/** Damped Newton steps inside a box, with the variables that press on a bound held there. */
export class BoxNewton {
  private readonly box: Box;
  private readonly variables: readonly number[];
  private readonly coordinates: Coordinates;
  private readonly linalg: Linalg;
  private readonly gradient: Float64Array;
  private readonly hessian: Matrix;
  private readonly factor: Float64Array;
  private readonly step: Float64Array;

  static doublesFor(variables: number): number {
    return 2 * variables * (variables + 1);
  }

  constructor(arena: Arena, box: Box, variables: readonly number[]) {
    const count = variables.length;
    this.box = box;
    this.variables = variables;
    const unit = box.upper.map((upper, i) => upper - box.lower[i]);
    this.coordinates = { row: new Int32Array(unit.length).fill(-1), unit };
    variables.forEach((variable, row) => (this.coordinates.row[variable] = row));
    this.linalg = new Linalg(arena);
    this.gradient = arena.floats(count);
    this.hessian = this.linalg.matrix(count, count);
    this.factor = arena.floats(count * count);
    this.step = arena.floats(count);
  }

  /** Moves x downhill, in place, until no step helps or it is too late. */
  minimize(merit: Merit, x: Float64Array, isLate: () => boolean): void {
    let value = merit.value(x);
    for (let count = 0; count < MAX_STEPS + this.variables.length && !isLate(); count++) {
      this.gradient.fill(0);
      this.hessian.data.fill(0);
      merit.derivatives(x, this.coordinates, this.gradient, this.hessian);
      const direction = this.direction(x);
      const lowered = this.search(merit, x, direction, value);
      if (lowered === null) return;
      value = lowered;
    }
  }

  /** [variable, change] for the variables that are free to move. */
  private direction(x: Float64Array): [number, number][] {
    const { variables, gradient, step, box } = this;
    const isBlocked = (row: number, change: number): boolean =>
      x[variables[row]] === (change > 0 ? box.upper : box.lower)[variables[row]];
    let rows = [...variables.keys()].filter((row) => !isBlocked(row, -gradient[row]));
    while (rows.length > 0 && this.solve(rows)) {
      const unblocked = rows.filter((row, k) => !isBlocked(row, step[k]));
      if (unblocked.length === rows.length) return rows.map((row, k) => [variables[row], step[k]]);
      rows = unblocked;
    }
    return [];
  }

  /** (H + δI)·step = −g. With δ ≥ ‖g‖ the step stays within about one range, and is Newton's own near the end. */
  private solve(rows: readonly number[]): boolean {
    const { gradient, hessian, linalg } = this;
    const order = rows.length;
    const factor = asMatrix(this.factor, order, order);
    let damping = rows.reduce((largest, row) => Math.max(largest, Math.abs(gradient[row])), 0);
    if (!(damping > 0)) return false;
    for (let attempt = 0; attempt < MAX_DAMPINGS; attempt++, damping *= 10) {
      rows.forEach((row, i) => {
        for (let j = 0; j <= i; j++) this.factor[i * order + j] = hessian.data[row * hessian.stride + rows[j]];
        this.factor[i * order + i] += damping + LEAST_DAMPING * Math.abs(this.factor[i * order + i]);
        this.step[i] = -gradient[row];
      });
      if (!linalg.cholesky(factor)) continue;
      linalg.solveFactored(factor, this.step.subarray(0, order));
      return true;
    }
    return false;
  }

  /** Tries the whole step projected on the box, then the step to the first bound, then halves. Returns the new value. */
  private search(merit: Merit, x: Float64Array, direction: [number, number][], value: number): number | null {
    const { lower, upper } = this.box;
    const { unit } = this.coordinates;
    const room = ([i, change]: [number, number]): number =>
      ((change > 0 ? upper[i] : lower[i]) - x[i]) / (change * unit[i]);
    const toBound = direction.reduce((least, move) => (move[1] === 0 ? least : Math.min(least, room(move))), Infinity);
    if (!direction.some(([, change]) => Math.abs(change) > SMALLEST_STEP)) return null;
    const trial = x.slice();
    for (let halvings = 0, length = 1; halvings < MAX_HALVINGS; halvings++, length = Math.min(length / 2, toBound)) {
      for (const move of direction) {
        const [i, change] = move;
        const target = length >= room(move) && change !== 0 ? change * Infinity : x[i] + length * change * unit[i];
        trial[i] = clamp(target, lower[i], upper[i]);
      }
      const lowered = merit.value(trial);
      // A variable a hair from its bound reaches it with no measurable gain, and must be let there.
      if (lowered < value || (length === toBound && lowered <= value + Number.EPSILON * Math.abs(value))) {
        x.set(trial);
        return lowered;
      }
    }
    return null;
  }
}
