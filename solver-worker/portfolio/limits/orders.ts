import { InputError } from '../../../data/input-error.ts';
import { openAccount, type Account, type AccountLine, type OrderOptions } from '../../../data/orders/account.ts';
import { listOrders, type OrderList } from '../../../data/orders/order-list.ts';
import type { PortfolioProblem } from '../../../data/problem/problem.ts';
import { addLimitRows } from './limit-rows.ts';
import { LinearProgram, type Terms } from './linear-program.ts';

/** Missing a limit by one unit of weight is as bad as straying this many units from the target. */
const BROKEN_LIMIT_PENALTY = 1000;
/** A share worth less of the portfolio than this is traded as a fraction and rounded afterwards. */
const MIN_SHARE_WEIGHT = 1e-7;
/** A count of nodes and not a time, so that the same input gives the same orders. */
const SEARCH_LIMITS = { mip_max_nodes: 200, mip_rel_gap: 1e-3, mip_abs_gap: 1e-6 };

/** The whole-share orders that bring the holdings nearest to the target weights. */
export async function planOrders(
  problem: PortfolioProblem,
  target: Float64Array,
  options: OrderOptions,
): Promise<OrderList> {
  const account = openAccount(problem, target, options);
  return listOrders(problem, target, account, await wholeShareTrades(problem, target, account));
}

/**
 * Minimizes Σ|w − target|, cash included, over whole trades. Purchases and costs must be paid for, no position
 * changes side, and the linear limits hold wherever whole shares allow.
 */
async function wholeShareTrades(problem: PortfolioProblem, target: Float64Array, account: Account): Promise<number[]> {
  const program = new LinearProgram();
  const lines = new Map(account.lines.map((line) => [line.asset, line]));
  const weights = problem.assets.map((_, asset) => {
    const side = Math.sign(lines.get(asset)?.targetWeight ?? 0);
    return program.addVariable(side < 0 ? -Infinity : 0, side > 0 ? Infinity : 0);
  });
  const cash = program.addVariable(-Infinity, Infinity);
  if (problem.cash !== null) weights[problem.cash] = cash;
  program.addRow(
    [...new Set([...weights, cash])].map((weight) => [weight, 1]),
    1,
    1,
  );
  program.addDistance(cash, problem.cash === null ? 0 : target[problem.cash], 1);

  const minPosition = problem.mandate.cardinality?.minPosition ?? 0;
  const costs: Terms = [];
  const tradeReaders = account.lines.map((line) => {
    const { asset, shares, price, costRate, targetWeight } = line;
    costs.push([program.addDistance(weights[asset], (shares * price) / account.value), -costRate]);
    if (targetWeight === 0) return () => 0 - shares;
    program.addDistance(weights[asset], targetWeight, 1);
    const sense = targetWeight > 0 ? 'atLeast' : 'atMost';
    const level = Math.sign(targetWeight) * minPosition;
    addLimitRows(
      program,
      weights,
      problem,
      { kind: 'eachWeight', assets: [asset], label: '', sense, level },
      BROKEN_LIMIT_PENALTY,
    );
    return addTrade(program, weights[asset], line, account.value);
  });
  const borrowingFloor = problem.cash === null ? 0 : Math.min(0, problem.mandate.lower[problem.cash]);
  program.addRow([[cash, 1], ...costs], borrowingFloor);
  for (const requirement of problem.requirements)
    addLimitRows(program, weights, problem, requirement, BROKEN_LIMIT_PENALTY);

  const solution = await program.solve(SEARCH_LIMITS);
  if (solution.status !== 'solved')
    throw new InputError(`No list of whole shares fits an amount of ${account.value}. Raise it.`);
  return tradeReaders.map((read) => read(solution.values));
}

/** Ties a weight to a whole number of shares traded, and returns the way to read that number from a solution. */
function addTrade(
  program: LinearProgram,
  weight: number,
  { shares, price }: AccountLine,
  value: number,
): (values: Float64Array) => number {
  const shareWeight = price / value;
  if (shareWeight < MIN_SHARE_WEIGHT)
    return (values) =>
      Math.max(Math.floor(values[weight] / shareWeight - shares), values[weight] < 0 ? -Infinity : Math.ceil(-shares));
  const trade = program.addVariable(-Infinity, Infinity, { integer: true });
  program.addRow(
    [
      [weight, 1],
      [trade, -shareWeight],
    ],
    shares * shareWeight,
    shares * shareWeight,
  );
  return (values) => Math.round(values[trade]) + 0;
}
