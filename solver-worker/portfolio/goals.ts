import type { Moments } from '../../data/moments/model.ts';
import { netMoments } from '../../data/problem/score.ts';
import { Incumbent } from './incumbent.ts';
import type { LocalSolution } from './local/descent.ts';
import type { Landscape } from './local/landscape.ts';
import { MOMENT_SIGNS, MOMENTS, type Program, type Statement } from './program.ts';
import { RegionTree } from './tree/tree.ts';

/** The trees that one goal needs. */
export interface Goal {
  /** The tree whose incumbent is the answer. */
  readonly tree: RegionTree;
  /** For `nearest`, the searches for each moment's best value, and those values. */
  readonly ideals: readonly RegionTree[];
  readonly bestMoments: Moments | null;
  /** No feasible portfolio has a lower value. */
  readonly bound: number;
  readonly done: boolean;
  step(): void;
}

/** The share of the tolerance that the trees may use. The rest covers the checker's different rounding. */
const USABLE_TOLERANCE = 0.98;
/** Under `nearest`, the shares of the tolerance for the distance and, in its own unit, for each best moment. */
const DISTANCE_SHARE = 0.5;
const IDEAL_SHARE = 0.2;
/** A moment is measured by its range over the four best portfolios, but no finer than this share of its size. */
const LEAST_RANGE = 1e-3;

export function createGoal(
  statement: Statement,
  landscape: Landscape,
  tolerance: number,
  starts: readonly ArrayLike<number>[],
): Goal {
  const plant = (program: Program, share: number, from: readonly ArrayLike<number>[]): RegionTree =>
    new RegionTree(
      new Incumbent(statement, landscape, program),
      statement.scenarios,
      share * tolerance * program.scale,
      from,
    );
  const { goal, coefficients, scale } = statement.problem;
  if (goal === 'nearest') return new NearestGoal(statement, plant, tolerance, starts);
  const objective = statement.blend(coefficients);
  const tree = plant({ objective, shortfalls: [], limits: statement.limits, scale }, USABLE_TOLERANCE, starts);
  return {
    tree,
    ideals: [],
    bestMoments: null,
    get bound(): number {
      return tree.bound;
    },
    get done(): boolean {
      return tree.done;
    },
    step: () => tree.step(),
  };
}

type Plant = (program: Program, share: number, starts: readonly ArrayLike<number>[]) => RegionTree;

/**
 * Polynomial goal programming: minimize ¼·Σ (shortfallⱼ / rangeⱼ)², where shortfallⱼ is measured from the best
 * attainable moment j. Those four are proven too, and what their proofs still lack is added to the gap.
 */
class NearestGoal implements Goal {
  tree: RegionTree;
  readonly ideals: RegionTree[] = [];
  bestMoments: Moments | null = null;
  private readonly statement: Statement;
  private readonly plant: Plant;
  private readonly tolerance: number;
  private readonly starts: readonly ArrayLike<number>[];
  private aimedAt: (LocalSolution | null)[] = [];

  constructor(statement: Statement, plant: Plant, tolerance: number, starts: readonly ArrayLike<number>[]) {
    this.statement = statement;
    this.plant = plant;
    this.tolerance = tolerance;
    this.starts = starts;
    this.tree = this.addIdeal([]);
    this.refresh();
  }

  get bound(): number {
    if (!this.bestMoments) return this.tree.bound === Infinity ? Infinity : 0;
    return this.doubts().reduce((bound, doubt) => bound - doubt, this.tree.bound);
  }

  get done(): boolean {
    return this.tree.done && this.ideals.every(({ done }) => done);
  }

  /** Works on the unfinished tree that adds most to the gap. */
  step(): void {
    const { tree, ideals } = this;
    const trees = [...ideals, tree];
    const gaps = this.bestMoments ? [...this.doubts(), tree.incumbent.value - tree.bound] : [0, 0];
    const urgency = gaps.map((gap, index) => (trees[index].done ? -Infinity : gap));
    trees[urgency.indexOf(Math.max(...urgency))].step();
    this.refresh();
  }

  /** By how much each term of the distance would grow if its best moment were as good as its bound. */
  private doubts(): number[] {
    const { best, program } = this.tree.incumbent;
    return this.ideals.map(({ incumbent, bound }, moment) => {
      const { unit } = program.shortfalls[moment];
      const shortfall = 2 * unit * (best?.shortfallSlopes[moment] ?? 0);
      const doubt = Math.max(0, incumbent.value - bound) / unit;
      return (doubt * (2 * shortfall + doubt)) / 4;
    });
  }

  private addIdeal(starts: readonly Float64Array[]): RegionTree {
    const { statement, ideals } = this;
    const objective = statement.shortfall(ideals.length, 0);
    const scale = statement.problem.sizes[ideals.length] || 1;
    const tree = this.plant(
      { objective, shortfalls: [], limits: statement.limits, scale },
      IDEAL_SHARE * LEAST_RANGE,
      starts,
    );
    if (starts.length > 0) tree.incumbent.offerPoint(starts[0]);
    tree.step();
    ideals.push(tree);
    return tree;
  }

  /** States the distance anew whenever a best moment has improved. */
  private refresh(): void {
    const { statement, ideals } = this;
    const feasible = ideals[0].incumbent.best;
    if (!feasible) return;
    while (ideals.length < MOMENTS.length) this.addIdeal([feasible.weights]);
    const bests = ideals.map(({ incumbent }) => incumbent.best!);
    if (bests.every((best, moment) => best === this.aimedAt[moment])) return;

    const table = bests.map(({ weights }) => netMoments(statement.problem, weights));
    const bestMoments = { ...table[0] };
    const shortfalls = MOMENTS.map((name, moment) => {
      const level = (bestMoments[name] = table[moment][name]);
      const range = Math.max(...table.map((moments) => MOMENT_SIGNS[moment] * (moments[name] - level)));
      const unit = Math.max(range, LEAST_RANGE * statement.problem.sizes[moment]) || 1;
      ideals[moment].tolerance = IDEAL_SHARE * this.tolerance * unit;
      return { ...statement.shortfall(moment, level), unit };
    });
    const known = this.tree.incumbent.best!.weights;
    if (this.bestMoments) this.tree.stop();
    const program = { objective: statement.blend([0, 0, 0, 0]), shortfalls, limits: statement.limits, scale: 1 };
    this.tree = this.plant(program, DISTANCE_SHARE, [known, ...this.starts, ...bests.map(({ weights }) => weights)]);
    this.tree.incumbent.offerPoint(known);
    this.tree.step();
    [this.aimedAt, this.bestMoments] = [bests, bestMoments];
  }
}
