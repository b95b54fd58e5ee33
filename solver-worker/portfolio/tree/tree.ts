import type { Branch, Leaf, TreeNode } from '../../verify/certificate.ts';
import type { Incumbent } from '../incumbent.ts';
import type { LocalSolution } from '../local/descent.ts';
import type { Iteration } from '../types.ts';
import { chooseBranch } from './branching.ts';
import { Heap } from './heap.ts';
import { boundWithoutLimits, proveRegion, type ProofContext, type ProofStep } from './prover.ts';
import { contains, divide, isVoid, type Region } from './region.ts';

/** What the certificate needs of a region. */
interface Node {
  /** The best bound proven here or on an ancestor. */
  bound: number;
  /** The proof of `bound`, unless it is an ancestor's. */
  leaf: Leaf | null;
  division: { branch: Branch; parts: Node[] } | null;
}

interface OpenRegion {
  node: Node;
  region: Region;
  depth: number;
  /** The parent's local solution. */
  inherited: LocalSolution;
}

/** The search gives up, with a gap, once its regions times its assets and scenarios would strain the memory. */
const MAX_STORED_NUMBERS = 5e7;
const MAX_REGIONS = 200_000;
/** As shares of the scale: no proof aims finer than the first, and a gap below the second is not worth a split. */
const FINEST_TOLERANCE = 1e-11;
const ROUNDING_FLOOR = 1e-8;
/** A solution that breaks the cardinality limit is rounded in one region of this many. */
const ROUNDING_INTERVAL = 32;

/** Branch and bound, worst region first, for the least value of one program. */
export class RegionTree implements ProofContext {
  readonly incumbent: Incumbent;
  readonly scenarios: readonly Float64Array[];
  /** Absolute. It may be changed until the second step. */
  tolerance: number;
  done = false;
  stage: Iteration['stage'] = 'descent';
  contenders = 0;
  regions = 1;
  private readonly root: Node = { bound: -Infinity, leaf: null, division: null };
  private readonly open = new Heap<OpenRegion>((first, second) => first.node.bound < second.node.bound);
  private readonly work: Generator<void, void>;
  private current: Node | null = this.root;
  private unsettled: ProofStep | null = null;
  /** The least bound among the regions that will not be looked at again. */
  private retiredBound = Infinity;

  constructor(
    incumbent: Incumbent,
    scenarios: readonly Float64Array[],
    tolerance: number,
    starts: readonly ArrayLike<number>[],
  ) {
    this.incumbent = incumbent;
    this.scenarios = scenarios;
    this.tolerance = tolerance;
    this.work = this.search(starts);
  }

  /** No feasible portfolio has a lower value. It is finite after one step, or infinite if none is feasible. */
  get bound(): number {
    return Math.min(this.retiredBound, this.current?.bound ?? Infinity, this.open.peek()?.node.bound ?? Infinity);
  }

  step(): void {
    this.done = this.work.next().done === true;
  }

  /** Frees the memory of the proof under way. What has been proven stays. */
  stop(): void {
    this.work.return();
    this.done = true;
  }

  target(): number {
    const { best, program } = this.incumbent;
    return best ? best.value - Math.max(this.tolerance, FINEST_TOLERANCE * program.scale) : Infinity;
  }

  record(step: ProofStep): void {
    ({ stage: this.stage, contenders: this.contenders } = step);
    if (step.bound <= this.current!.bound && !this.unsettled) return;
    this.current!.bound = step.bound;
    this.unsettled = step;
  }

  settle(): void {
    if (this.unsettled) this.current!.leaf = this.unsettled.leaf();
    this.unsettled = null;
  }

  /** In preorder. A region appears whole unless its parts together prove more. */
  nodes(): TreeNode[] {
    this.settle();
    const nodes: TreeNode[] = [];
    const append = ({ bound, leaf, division }: Node): number => {
      const start = nodes.length;
      const own = leaf ? bound : -Infinity;
      if (division) {
        nodes.push(division.branch);
        const parted = Math.min(...division.parts.map(append));
        if (parted > own) return parted;
      }
      nodes.length = start;
      if (leaf) nodes.push(leaf);
      return own;
    };
    append(this.root);
    return nodes;
  }

  private *search(starts: readonly ArrayLike<number>[]): Generator<void, void> {
    const { incumbent, open } = this;
    const { whole, mandate } = incumbent;
    if (isVoid(whole, mandate.cardinality)) {
      Object.assign(this.root, voidNode());
      return;
    }
    const local = incumbent.seek(starts);
    if (!local.isFeasible) boundWithoutLimits(this, whole, local);
    yield* this.explore({ node: this.root, region: whole, depth: 0, inherited: local });

    const size = whole.lower.length + this.scenarios[0].length;
    const maxRegions = Math.min(MAX_REGIONS, MAX_STORED_NUMBERS / size);
    while (open.size > 0 && open.peek()!.node.bound < this.target() && this.regions < maxRegions) {
      yield;
      yield* this.explore(open.pop()!);
    }
  }

  private *explore({ node, region, depth, inherited }: OpenRegion): Generator<void, void> {
    const { incumbent } = this;
    const { cardinality } = incumbent.mandate;
    this.current = node;
    const local = contains(region, inherited.weights) ? inherited : incumbent.descend(region, inherited.weights);
    const impasse = yield* proveRegion(this, region, depth, local);
    const isWithinRounding = incumbent.value - node.bound <= ROUNDING_FLOOR * incumbent.program.scale;
    const branch = impasse && !isWithinRounding && chooseBranch(incumbent, region, impasse);
    if (impasse && branch) {
      if (this.regions % ROUNDING_INTERVAL === 0) incumbent.round(impasse.local, region);
      const parts = divide(region, branch, cardinality).map((part) => {
        if (isVoid(part, cardinality)) return voidNode();
        const child: Node = { bound: node.bound, leaf: null, division: null };
        this.open.push({ node: child, region: part, depth: depth + 1, inherited: impasse.local });
        return child;
      });
      node.division = { branch, parts };
      this.regions++;
      this.stage = 'split';
    } else this.retiredBound = Math.min(this.retiredBound, node.bound);
    this.current = null;
  }
}

function voidNode(): Node {
  return { bound: Infinity, leaf: { kind: 'void' }, division: null };
}
