export const METHODS = ['partition', 'hierarchy', 'footnote'] as const;
export type Method = (typeof METHODS)[number];

export interface PolynomialOptions {
  /** Default: `partition`. */
  method?: Method;
  /** The gap |value − bound| / max(1, |value|) that counts as proven. Default: 1e-6. */
  tolerance?: number;
  /** Seconds. Default: none. */
  timeLimit?: number;
  /** The master's variables. Default: chosen from the problem's sparsity. */
  y?: readonly string[];
  /** The first ŷ, a number for each name in `y`. It need not be feasible. Default: the centre of y's box. */
  start?: readonly number[];
}

/** Every feasible point in `region` has `part ≥ polynomial` (optimality) or `0 ≥ polynomial` (feasibility). */
export interface CutReport {
  kind: 'optimality' | 'feasibility';
  /** `point`: from the subproblem at ŷ. `box`: from multipliers that vary with y over the box. */
  source: 'point' | 'box';
  /** Which subproblems' share of the objective it bounds, by their place in the partition. */
  subproblems: number[];
  /** In y, to six digits. */
  polynomial: string;
}

export interface Iteration {
  seconds: number;
  /** The best value so far; null until a feasible point is known. */
  value: number | null;
  /** The bound so far; null while there is none, and once the problem is proven infeasible. */
  bound: number | null;
  /** The highest relaxation order in this iteration. */
  order: number;
  /** Partitioning only: ŷ, the box of y that was worked on, the new cuts, and the variable whose range was split. */
  y?: number[];
  box?: [number, number][];
  cuts?: CutReport[];
  split?: string;
}

export interface PartitionReport {
  y: string[];
  /** The groups of x that are independent once y is fixed. */
  subproblems: string[][];
}

export interface Effort {
  /** The highest orders: the paper's ω-in (subproblems, or the hierarchy itself) and ω-out (the master). */
  subproblemOrder: number;
  masterOrder: number;
  /** The order of the largest semidefinite block, and the most unknown moments in one SDP. */
  largestBlock: number;
  mostMoments: number;
  sdpCount: number;
  splits: number;
}

export interface PolynomialResult {
  /** `gap`: stopped early, with a bound that holds. `unproven`: the footnote method, whose bound may be false. */
  status: 'optimal' | 'gap' | 'infeasible' | 'unproven';
  method: Method;
  sense: 'minimize' | 'maximize';
  value: number | null;
  /** No feasible point is better than this. */
  bound: number | null;
  gap: number | null;
  point: Record<string, number> | null;
  /** `point`, and the other global minimizers that the hierarchy's rank test found. */
  minimizers: Record<string, number>[];
  partition: PartitionReport | null;
  iterations: Iteration[];
  effort: Effort;
  notes: string[];
  seconds: number;
}
