import { formatFixed } from '../components/format.ts';

const DECIMALS_AT_UNIT_SCALE = 5;
const MAX_DECIMALS = 20;

/** A difference in score, to a hundred-thousandth of the scale, so that a column of them lines up. */
export function formatScoreChange(change: number, scale: number): string {
  const decimals = DECIMALS_AT_UNIT_SCALE - Math.round(Math.log10(scale));
  return formatFixed(change, Math.min(MAX_DECIMALS, Math.max(0, decimals)));
}
