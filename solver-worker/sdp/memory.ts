import { blockLength, type SdpBlock } from './problem.ts';

/** Arrays as long as X: the iterate, the best one, directions, residuals, products and factors. */
const POINT_ARRAYS = 18;
const CONSTRAINT_ARRAYS = 20;
const DOUBLES_PER_ENTRY = 7;
const PADDING_PER_BLOCK = 16;

/** WebAssembly's memory is addressed with signed 32-bit numbers; a little is kept for padding. */
export const MAX_SDP_BYTES: number = 2 ** 31 - 2 ** 20;

/** The solver's working memory, for `entryCount` entries in all the constraints. It refuses more than `MAX_SDP_BYTES`. */
export function estimateSdpBytes(blocks: readonly SdpBlock[], constraintCount: number, entryCount: number): number {
  let length = 0;
  let free = 0;
  for (const block of blocks) {
    length += blockLength(block);
    if (block.kind === 'free') free += block.size;
  }
  const doubles =
    POINT_ARRAYS * length +
    scratchLength(blocks) +
    constraintCount * (constraintCount + CONSTRAINT_ARRAYS) +
    free * (3 * constraintCount + 2 * free + CONSTRAINT_ARRAYS) +
    DOUBLES_PER_ENTRY * entryCount +
    PADDING_PER_BLOCK * blocks.length;
  return 8 * doubles;
}

/** The scratch space that the semidefinite blocks share. */
export function scratchLength(blocks: readonly SdpBlock[]): number {
  return blocks.reduce((most, { kind, size }) => (kind === 'psd' ? Math.max(most, 4 * size * size) : most), 0);
}
