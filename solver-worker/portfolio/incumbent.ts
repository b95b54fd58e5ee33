import type { Mandate } from '../../data/limits/mandate.ts';
import type { PortfolioProblem } from '../../data/problem/problem.ts';
import { sum } from './bound/vectors.ts';
import { cheapestVertex, type Box } from './local/box.ts';
import { descend, isBetter, type LocalSolution } from './local/descent.ts';
import type { Landscape } from './local/landscape.ts';
import { isConvex, promisingStarts, type Effort } from './local/starts.ts';
import type { Program, Statement } from './program.ts';
import {
  cardinalityBranch,
  contains,
  divide,
  holdingsBySize,
  isVoid,
  tighten,
  wholeRegion,
  type Region,
} from './tree/region.ts';
import { Relaxer } from './tree/relaxation.ts';

/** A fall in value below this share of the scale is the same optimum, reached with other rounding. */
export const SAME_VALUE = 1e-11;

const FIRST_EFFORT: Effort = { scenarios: 4, swaps: 0, descents: 4 };
const MAX_HOPS = 8;
/** A start spread over this many assets mostly finds what equal weights would, without a Newton step in all n. */
const SPREAD_HOLDINGS = 12;
/** Up to this many assets such a step is cheap, and equal weights are a start too. */
const MAX_DENSE_START = 32;
/** Holdings that sum to 1 within this are a portfolio as they stand. */
const BUDGET_NOISE = 1e-12;
/** Descents that one rounding to the cardinality limit may take, for each asset. */
const ROUNDING_DESCENTS = 2;

/** The best portfolio known for a program, and the local searches that improve it. */
export class Incumbent {
  best: LocalSolution | null = null;
  readonly program: Program;
  readonly mandate: Mandate;
  readonly landscape: Landscape;
  readonly relaxer: Relaxer;
  readonly whole: Region;
  private readonly problem: PortfolioProblem;

  constructor({ problem, scenarios }: Statement, landscape: Landscape, program: Program) {
    this.program = program;
    this.mandate = problem.mandate;
    this.landscape = landscape;
    this.relaxer = new Relaxer(program, problem.mandate, scenarios[0].length);
    this.whole = wholeRegion(problem.mandate);
    this.problem = problem;
  }

  get value(): number {
    return this.best?.value ?? Infinity;
  }

  descend(box: Box, start: ArrayLike<number>): LocalSolution {
    return descend(this.landscape, this.program, box, start);
  }

  /** Descends from several starts. Returns the best point without the cardinality limit; the region must not be void. */
  seek(given: readonly ArrayLike<number>[]): LocalSolution {
    const { program, whole, landscape } = this;
    const { holdings, cash } = this.problem;
    const { objective, shortfalls, limits, scale } = program;
    const isOneBasin = [objective, ...shortfalls, ...limits].every(isConvex);
    const [first, ...others] = [...given, ...this.usualStarts(isOneBasin)];
    let leader = this.descend(whole, first);
    const improves = (starts: readonly ArrayLike<number>[]): boolean => {
      const before = leader;
      for (const start of starts) {
        const local = this.descend(whole, start);
        if (isBetter(local, leader, SAME_VALUE * scale)) leader = local;
      }
      return leader !== before;
    };
    if (!isOneBasin) improves(others);
    for (let hop = 0; hop < (isOneBasin ? 0 : MAX_HOPS); hop++) {
      const guide = leader.isFeasible ? this.relaxer.below(whole, leader).program.objective : objective;
      if (!improves(promisingStarts(landscape, guide, whole, leader.weights, FIRST_EFFORT))) break;
    }

    this.offer(leader, whole);
    this.round(leader, whole);
    // Where the limits leave room for nothing but the holdings, or cash, a descent only comes near to meeting them.
    if (holdings) this.offerPoint(holdings);
    if (cash !== null && !this.best) this.offerPoint(new Float64Array(whole.lower.length).with(cash, 1));
    return leader;
  }

  /** Offers weights as they stand. */
  offerPoint(weights: Float64Array): void {
    if (!contains(this.whole, weights) || Math.abs(sum(weights) - 1) > BUDGET_NOISE) return;
    const point = { ...this.whole, lower: weights, upper: weights };
    this.offer(this.descend(point, weights), point);
  }

  /** Keeps a solution of a region if it meets every limit and is the best so far. */
  offer(local: LocalSolution, region: Region): void {
    const margin = SAME_VALUE * this.program.scale;
    if (!local.isFeasible || local.value >= this.value - margin || !this.meetsCardinality(local.weights)) return;
    this.best = local;
    const home = this.homeOf(local.weights);
    if (region === home) return;
    // The region's walls are no limits of the user's, so they must neither hold the weights nor show in the prices.
    const freed = this.descend(home, local.weights);
    if (!isBetter(local, freed, margin) && this.meetsCardinality(freed.weights)) this.best = freed;
  }

  /** Dives from a solution that breaks the cardinality limit to one that meets it, dropping small holdings first. */
  round(start: LocalSolution, from: Region): void {
    const { cardinality } = this.mandate;
    if (!cardinality) return;
    const { maxHoldings, minPosition } = cardinality;
    const pending = [{ region: from, local: start as LocalSolution | null, weights: start.weights }];
    for (let left = ROUNDING_DESCENTS * (from.lower.length + 1); left > 0 && pending.length > 0; left--) {
      const { region, local: known, weights: near } = pending.pop()!;
      if (isVoid(region, cardinality)) continue;
      const local = known ?? this.descend(region, near);
      if (!local.isFeasible) continue;
      if (local.value >= this.value) return;
      const { weights } = local;
      const wanted = cardinalityBranch(region, weights, cardinality);
      if (!wanted) return this.offer(local, region);

      const holdings = holdingsBySize(weights, cardinality);
      const isCrowded = holdings.length > maxHoldings;
      const branch = isCrowded ? { ...wanted, asset: holdings.findLast((asset) => !region.held[asset])! } : wanted;
      const weight = weights[branch.asset];
      const prefersFirst = branch.kind === 'split' ? weight < 0 : isCrowded || Math.abs(weight) < minPosition / 2;
      const parts = divide(region, branch, cardinality);
      for (const part of prefersFirst ? parts.reverse() : parts) pending.push({ region: part, local: null, weights });
    }
  }

  /** The holdings, the vertex that the linear terms favour, and the assets that the slope at equal weights favours. */
  private usualStarts(isOneBasin: boolean): Float64Array[] {
    const { whole, program, landscape } = this;
    const { holdings } = this.problem;
    const { linear } = program.objective;
    const starts = [...(holdings ? [holdings] : []), cheapestVertex(whole, linear)];
    if (isOneBasin) return starts;
    const equal = linear.map(() => 1 / linear.length);
    const slopes = descend(
      landscape,
      { ...program, limits: [] },
      { lower: equal, upper: equal },
      equal,
    ).reducedGradient;
    const share = (1 - sum(whole.lower)) / SPREAD_HOLDINGS;
    const upper = whole.upper.map((cap, asset) => Math.min(cap, whole.lower[asset] + share));
    starts.push(cheapestVertex({ lower: whole.lower, upper }, slopes));
    return equal.length > MAX_DENSE_START ? starts : [...starts, equal];
  }

  private meetsCardinality(weights: Float64Array): boolean {
    return cardinalityBranch(this.whole, weights, this.mandate.cardinality) === null;
  }

  /** The mandate's box or, under a cardinality limit, its part with the same holdings on the same sides. */
  private homeOf(weights: Float64Array): Region {
    const { cardinality } = this.mandate;
    if (!cardinality) return this.whole;
    const [lower, upper] = [this.whole.lower.slice(), this.whole.upper.slice()];
    const held = cardinality.counted.map((isCounted, asset) => Number(isCounted && weights[asset] !== 0));
    cardinality.counted.forEach((isCounted, asset) => {
      if (isCounted && weights[asset] >= 0) lower[asset] = Math.max(lower[asset], 0);
      if (isCounted && weights[asset] <= 0) upper[asset] = Math.min(upper[asset], 0);
    });
    return tighten({ lower, upper, held }, cardinality);
  }
}
