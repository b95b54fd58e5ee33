import type { ReturnHistory } from '../history.ts';
import { InputError } from '../input-error.ts';
import { assetStatistics } from '../moments/asset-moments.ts';
import { comomentTensor, forEachEntry, packedLength, TENSOR_NAMES, type Order } from '../moments/comoments.ts';
import type { Cell, Rows } from './table.ts';

/** What one sheet of a spreadsheet holds, less the heading. */
const MAX_EXPORT_ROWS = 1_048_575;

export function assetMomentRows(history: ReturnHistory): Rows {
  const headings = ['Mean', 'Variance', 'Third central moment', 'Fourth central moment'];
  return [
    ['Asset', ...headings, 'Annual return', 'Annual volatility', 'Skewness', 'Excess kurtosis'],
    ...assetStatistics(history).map((asset, index) => [
      history.assets[index],
      asset.mean,
      asset.variance,
      asset.third,
      asset.fourth,
      asset.annualReturn,
      asset.annualVolatility,
      asset.skewness,
      asset.excessKurtosis,
    ]),
  ];
}

/** One row for each distinct entry of a co-moment tensor: its assets, then its value per period. */
export function comomentRows(history: ReturnHistory, order: Order): Rows {
  const { assets, returns } = history;
  const length = packedLength(assets.length, order);
  if (length > MAX_EXPORT_ROWS) {
    throw new InputError(
      `The ${TENSOR_NAMES[order]} of ${assets.length} assets takes ${length.toLocaleString('en-US')} rows, ` +
        'more than a spreadsheet holds. Choose fewer assets.',
    );
  }
  const rows: Cell[][] = [[...Array.from({ length: order }, (_, index) => `Asset ${index + 1}`), TENSOR_NAMES[order]]];
  forEachEntry(comomentTensor(returns, order), (indices, value) => {
    rows.push([...indices.map((asset) => assets[asset]), value]);
  });
  return rows;
}
