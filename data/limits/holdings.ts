import { InputError } from '../input-error.ts';
import { findAsset, type Universe } from './names.ts';
import { percent } from './requirement.ts';
import type { Holdings } from './schema.ts';

export interface CurrentPortfolio {
  /** These sum to less than 1 where there is cash that the limits do not allow to stay. */
  weights: Float64Array;
  /** In money, cash included. Null where only weights were given. */
  value: number | null;
  notes: string[];
}

/** Weights copied from a statement are rounded: a total this close to 100% is taken as 100%. */
const ROUNDED_TOTAL = 0.005;

/** Each asset's amount in the holdings' own unit. Lots of the same asset are added up. */
export function heldAmounts(holdings: Holdings, universe: Pick<Universe, 'assets' | 'benchmark'>): Float64Array {
  const amounts = new Float64Array(universe.assets.length);
  for (const { asset, amount } of holdings.positions) amounts[findAsset(universe, asset, 'A holding')] += amount;
  return amounts;
}

export function currentPortfolio(holdings: Holdings, universe: Universe): CurrentPortfolio {
  let values = heldAmounts(holdings, universe);
  if (holdings.unit === 'shares') {
    const prices = universe.lastPrices;
    if (!prices)
      throw new InputError('Holdings in shares need prices, and the data are returns. Give values or weights.');
    values = values.map((shares, asset) => shares * prices[asset]);
  }

  const notes: string[] = [];
  let cash = holdings.cash ?? 0;
  let total = values.reduce((sum, value) => sum + value, cash);
  if (holdings.unit === 'weights' && Math.abs(total - 1) > ROUNDED_TOTAL) {
    if (total > 1 || holdings.cash !== undefined) {
      throw new InputError(
        `The holdings' weights add up to ${percent(total)}, not 100%. Correct them, or give values.`,
      );
    }
    notes.push(`The holdings' weights add up to ${percent(total)}; the rest is taken to be cash.`);
    [cash, total] = [1 - total, 1];
  }
  if (!(total > 0 && total < Infinity))
    throw new InputError(`The holdings are worth ${total}; their total must be above 0.`);

  if (universe.cash !== null) values[universe.cash] += cash;
  else if (cash !== 0)
    notes.push(
      `Cash is ${percent(cash / total, 3)} of the holdings and will be brought to 0. To keep some, allow cash.`,
    );
  return { weights: values.map((value) => value / total), value: holdings.unit === 'weights' ? null : total, notes };
}
