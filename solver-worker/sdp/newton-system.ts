import type { Linalg } from '../linalg/linalg.ts';
import type { Cone } from './cones/cone.ts';
import type { FlatProblem } from './flat-problem.ts';
import type { FreeVariables } from './free-variables.ts';
import type { Residuals } from './residuals.ts';
import { SchurSystem } from './schur-system.ts';
import { createVariables, type Variables } from './variables.ts';
import type { Workspace } from './workspace.ts';

/** A dual residual below this is rounding noise, and correcting it would only cost a dense product. */
const NEGLIGIBLE_DUAL_RESIDUAL = 1e-15;
const MAX_REFINEMENTS = 8;

/**
 * Newton's equations for the point of the central path with XS = target·I, in the HKM form. With Z = S⁻¹:
 *
 *     A(ΔX) = b − A(X)        ΔS = R − Σ ΔyᵢAᵢ        ΔX = −X − sym(Z·(ΔS·X + H − target·I))
 *
 * where R is the dual residual, and H is 0 for the predictor and the predictor's ΔS·ΔX for the corrector.
 */
export class NewtonSystem {
  readonly direction: Variables;
  private readonly linalg: Linalg;
  private readonly problem: FlatProblem;
  private readonly cone: Cone;
  private readonly free: FreeVariables;
  private readonly point: Variables;
  private readonly residuals: Residuals;
  readonly schur: SchurSystem;
  /** R·X + H − target·I. */
  private readonly known: Float64Array;
  private readonly product: Float64Array;
  private readonly change: Variables;
  private readonly error: Float64Array;
  private readonly solved: Float64Array;
  private correctsDual = true;

  constructor(
    workspace: Workspace,
    problem: FlatProblem,
    cone: Cone,
    free: FreeVariables,
    point: Variables,
    residuals: Residuals,
  ) {
    this.linalg = workspace.linalg;
    this.problem = problem;
    this.cone = cone;
    this.free = free;
    this.point = point;
    this.residuals = residuals;
    this.schur = new SchurSystem(workspace, cone, free);
    this.direction = createVariables(workspace, problem);
    this.change = createVariables(workspace, problem);
    this.known = workspace.arena.floats(problem.c.length);
    this.product = workspace.arena.floats(problem.c.length);
    this.error = workspace.arena.floats(problem.b.length);
    this.solved = workspace.arena.floats(problem.b.length);
  }

  factor(): boolean {
    return this.schur.factor(this.point.x);
  }

  /** The direction to XS = 0. */
  predict(allowedError: number): void {
    this.correctsDual = this.residuals.dualResidual > NEGLIGIBLE_DUAL_RESIDUAL;
    this.known.fill(0);
    if (this.correctsDual) this.cone.addProduct(this.residuals.dual, this.point.x, this.known);
    this.solve();
    if (1) this.refine(allowedError);
  }

  /** Replaces the predictor's direction with one to XS = target·I, corrected for the predictor's second-order term. */
  correct(target: number, allowedError: number): void {
    this.cone.addProduct(this.direction.s, this.direction.x, this.known);
    this.cone.addIdentity(-target, this.known);
    this.solve();
    this.refine(allowedError);
  }

  /** M·Δy = b + A(Z·known). */
  private solve(): void {
    const { linalg, problem, cone, direction, product } = this;
    const { freeStart } = problem.layout;
    direction.x.fill(0, freeStart);
    cone.divideByDual(this.known, direction.x, true);
    problem.apply(direction.x, direction.y);
    linalg.axpy(1, problem.b, direction.y);
    this.free.reduce(direction.y);
    this.schur.solve(direction.y);

    linalg.scale(-1, this.known, product);
    this.respond(direction);
    linalg.axpy(-1, this.point.x, direction.x);
    direction.x.fill(0, freeStart);
    linalg.scale(-1, direction.s);
    if (this.correctsDual) linalg.axpy(1, this.residuals.dual, direction.s);
    direction.s.fill(0, freeStart);
  }

  /** From y, sets s = Σ yᵢAᵢ and x = sym(Z·(s·X + product)). */
  private respond({ x, y, s }: Variables): void {
    s.fill(0);
    this.problem.addAdjoint(1, y, s);
    s.fill(0, this.problem.layout.freeStart);
    this.cone.addProduct(s, this.point.x, this.product);
    this.cone.divideByDual(this.product, x, false);
  }

  /** Conjugate gradients on the error in A(ΔX) as computed, with the Schur factor as preconditioner. */
  private refine(allowedError: number): void {
    const { linalg, problem, direction, change, error, solved } = this;
    let previous = Infinity;
    change.y.fill(0);
    for (let round = 0; ; round++) {
      problem.apply(direction.x, error);
      linalg.scale(-1, error);
      linalg.axpy(1, this.residuals.primal, error);
      this.free.reduce(error);
      const norm = Math.sqrt(linalg.dot(error, error));
      if (!(norm > allowedError) || round === MAX_REFINEMENTS) break;
      solved.set(error);
      this.schur.solve(solved);
      const energy = linalg.dot(error, solved);
      if (energy > 1 * previous) break;
      linalg.scale(energy / previous, change.y);
      linalg.axpy(1, solved, change.y);
      previous = energy;
      this.product.fill(0);
      this.respond(change);
      const step = linalg.dot(error, change.y) / linalg.dot(change.x, change.s);
      if (!(step > 0 && step < Infinity)) break;
      linalg.axpy(step, change.x, direction.x);
      linalg.axpy(step, change.y, direction.y);
      linalg.axpy(-step, change.s, direction.s);
    }
  }
}
