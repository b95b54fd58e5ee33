import { degreeIn } from '../algebra/monomial.ts';
import { degree, fromTerms, type Polynomial } from '../algebra/polynomial.ts';
import { isDefinite } from '../presolve/derive-bounds.ts';
import { polynomialsOf, type System } from '../problem.ts';
import { connectedComponents, type Graph, graphOf, nonlinearSupportsOf, supportsOf } from '../relaxation/sparsity.ts';

/** A connected problem with more variables than this is searched for separators: quadratic, and of higher degree. */
const LARGEST_WHOLE = { quadratic: 16, higher: 7 };
/** The most variables in a piece that a separator cuts off. */
const LARGEST_PIECE = { quadratic: 8, higher: 5 };
/** A separator that takes more than this share of the variables leaves the master too much. */
const SEPARATOR_SHARE = 0.4;
/** A subproblem may keep this many variables in nonconvex terms, since a higher order then solves it quickly. */
const NONCONVEX_LEFT = 3;

/**
 * Chooses y from the problem's sparsity. A large problem gives up separators, which leave small independent pieces.
 * A problem that stays in one piece gives up the variables that make it nonconvex.
 */
export function chooseY(system: System, variables: number[]): number[] {
  const kind = polynomialsOf(system).every((polynomial) => degree(polynomial) <= 2) ? 'quadratic' : 'higher';
  const graph = graphOf(variables, supportsOf(system));
  const components = connectedComponents(graph);
  const y = components.flatMap((component) => {
    if (component.length <= LARGEST_PIECE[kind] && components.length > 1) return [];
    const separator =
      component.length > LARGEST_WHOLE[kind] ? findSeparator(graph, component, LARGEST_PIECE[kind]) : [];
    const helps = separator.length > 0 && separator.length <= SEPARATOR_SHARE * component.length;
    return helps ? separator : coverNonconvexTerms(system, component);
  });
  return y.sort((a, b) => a - b);
}

/**
 * Grows a piece from a vertex of least degree, always by the neighbour that widens its boundary least, and keeps the
 * size with the most variables for each one on the boundary. The boundary joins the separator, and the next piece grows.
 */
function findSeparator(graph: Graph, component: readonly number[], largest: number): number[] {
  const left = new Set(component);
  const neighbours = (vertex: number): number[] => [...graph.get(vertex)!].filter((other) => left.has(other));
  const separator: number[] = [];
  while (left.size > 0) {
    const piece = new Set<number>();
    const boundary = new Set([leastBy([...left], (vertex) => neighbours(vertex).length)]);
    const widening = (vertex: number): number[] => neighbours(vertex).filter((v) => !piece.has(v) && !boundary.has(v));
    let best = { cost: Infinity, piece: [...piece], boundary: [...boundary] };
    while (piece.size < largest && boundary.size > 0) {
      const next = leastBy([...boundary], (vertex) => widening(vertex).length);
      for (const vertex of widening(next)) boundary.add(vertex);
      boundary.delete(next);
      piece.add(next);
      const cost = boundary.size / piece.size;
      if (cost <= best.cost) best = { cost, piece: [...piece], boundary: [...boundary] };
    }
    for (const vertex of [...best.piece, ...best.boundary]) left.delete(vertex);
    separator.push(...best.boundary);
  }
  return separator;
}

/** Greedily fixes the variable in the most nonconvex terms, until few or none are left. Neither side ends empty. */
function coverNonconvexTerms(system: System, component: readonly number[]): number[] {
  const x = new Set(component);
  const y: number[] = [];
  do {
    const supports = nonlinearSupportsOf(nonconvexPart(system, x)).map((support) => support.filter((v) => x.has(v)));
    const involved = new Map<number, number>();
    for (const support of supports) for (const v of support) involved.set(v, (involved.get(v) ?? 0) + 1);
    const onlyPowers = supports.every((support) => support.length === 1);
    const fewLeft = involved.size <= Math.min(NONCONVEX_LEFT, y.length) && (onlyPowers || involved.size === x.size);
    if (y.length > 0 && (supports.length === 0 || fewLeft)) break;
    const next = leastBy([...x], (variable) => -(involved.get(variable) ?? 0));
    x.delete(next);
    y.push(next);
  } while (x.size > 1);
  return y;
}

/** The terms that are nonlinear in x, of each polynomial that they make nonconvex. */
function nonconvexPart({ objective, inequalities, equalities }: System, x: ReadonlySet<number>): System {
  const curved = (polynomial: Polynomial, convexSign: number): Polynomial => {
    const part = fromTerms([...polynomial.terms].filter(([monomial]) => degreeIn(monomial, x) > 1));
    if (convexSign === 0 || degree(part) !== 2) return part;
    return isDefinite(part, convexSign) ? fromTerms([]) : part;
  };
  return {
    objective: curved(objective, 1),
    inequalities: inequalities.map((g) => curved(g, -1)),
    equalities: equalities.map((h) => curved(h, 0)),
  };
}

function leastBy(items: readonly number[], cost: (item: number) => number): number {
  const costs = items.map(cost);
  return items[costs.indexOf(Math.min(...costs))];
}
