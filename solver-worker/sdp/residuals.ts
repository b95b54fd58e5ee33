import type { Linalg } from '../linalg/linalg.ts';
import type { FlatProblem } from './flat-problem.ts';
import type { FreeVariables } from './free-variables.ts';
import type { SdpProgress } from './result.ts';
import type { Variables } from './variables.ts';
import type { Workspace } from './workspace.ts';

/** Measures an iterate. `termination.ts` judges it. */
export class Residuals implements SdpProgress {
  /** b − A(X). */
  readonly primal: Float64Array;
  /** C − Σ yᵢAᵢ − S. */
  readonly dual: Float64Array;
  iterations = 0;
  primalObjective = 0;
  dualObjective = 0;
  primalResidual = 0;
  dualResidual = 0;
  gap = 0;
  /** ⟨X, S⟩. */
  complementarity = 0;
  /** How far (y, S) is from proving the primal infeasible: ‖Σ yᵢAᵢ + S‖ / b'y, free of the data's units. */
  dualRayError = Infinity;
  /** How far X is from proving the dual infeasible: ‖A(X)‖ / −⟨C, X⟩, likewise. */
  primalRayError = Infinity;
  private readonly linalg: Linalg;
  private readonly problem: FlatProblem;
  private readonly free: FreeVariables;

  constructor({ arena, linalg }: Workspace, problem: FlatProblem, free: FreeVariables) {
    this.linalg = linalg;
    this.problem = problem;
    this.free = free;
    this.primal = arena.floats(problem.b.length);
    this.dual = arena.floats(problem.c.length);
  }

  /** The free variables are a function of the others, and are brought up to date in `x` first. */
  update({ x, y, s }: Variables, iterations: number): void {
    const { linalg, problem, primal, dual } = this;
    if (this.free.reducedCount < y.length) {
      this.updatePrimal(x);
      this.free.absorb(primal, x);
    }
    const imageNorm = this.updatePrimal(x);
    linalg.scale(-1, s, dual);
    problem.addAdjoint(-1, y, dual);
    const rayNorm = this.norm(dual);
    linalg.axpy(1, problem.c, dual);

    const primalObjective = linalg.dot(problem.c, x);
    const dualObjective = linalg.dot(problem.b, y);
    const objectiveSize = 1 + (Math.abs(primalObjective) + Math.abs(dualObjective)) / 2;
    this.iterations = iterations;
    this.primalObjective = primalObjective;
    this.dualObjective = dualObjective;
    this.complementarity = linalg.dot(x, s);
    this.primalResidual = this.norm(primal) / (1 + problem.bNorm);
    this.dualResidual = this.norm(dual) / (1 + problem.cNorm);
    this.gap = Math.max(this.complementarity, Math.abs(primalObjective - dualObjective)) / objectiveSize;
    this.dualRayError = dualObjective > 0 ? (rayNorm * problem.primalScale) / dualObjective : Infinity;
    this.primalRayError = primalObjective < 0 ? (imageNorm * problem.cNorm) / -primalObjective : Infinity;
  }

  progress(): SdpProgress {
    const { iterations, primalObjective, dualObjective, primalResidual, dualResidual, gap } = this;
    return { iterations, primalObjective, dualObjective, primalResidual, dualResidual, gap };
  }

  /** Returns ‖A(X)‖ with each constraint scaled to unit norm. */
  private updatePrimal(x: Float64Array): number {
    const { primal, problem } = this;
    problem.apply(x, primal);
    let sum = 0;
    for (let i = 0; i < primal.length; i++) {
      sum += (primal[i] / problem.rowNorms[i]) ** 2;
      primal[i] = problem.b[i] - primal[i];
    }
    return Math.sqrt(sum);
  }

  private norm(v: Float64Array): number {
    return Math.sqrt(this.linalg.dot(v, v));
  }
}
