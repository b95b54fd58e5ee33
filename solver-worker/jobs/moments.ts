import { assetMomentRows, comomentRows } from '../../data/export/moments.ts';
import { toCsv } from '../../data/export/table.ts';
import type { ReturnHistory } from '../../data/history.ts';
import { standardizedSlice, type Order } from '../../data/moments/comoments.ts';

export { assetStatistics } from '../../data/moments/asset-moments.ts';

export function slice({ returns, fixed }: { returns: Float64Array[]; fixed: number[] }): Float64Array[] {
  return standardizedSlice(returns, fixed);
}

/** Order 1 is each asset's own moments. */
export function csv({ history, order }: { history: ReturnHistory; order: 1 | Order }): Blob {
  return new Blob([toCsv(order === 1 ? assetMomentRows(history) : comomentRows(history, order))]);
}
