import { MAX_SDP_BYTES } from '../../sdp/memory.ts';

/** The Schur complement, 8 bytes for each pair of moments, may take this much. The rest is for the SDP's other data. */
const MAX_SCHUR_BYTES = MAX_SDP_BYTES / 4;

/** Floating-point operations that one core does in a second, at a generous estimate. */
const OPERATIONS_PER_SECOND = 1e10;

/** The least time that one SDP iteration takes: its Cholesky factorization, of m³/3 operations. */
export function secondsPerIteration(moments: number): number {
  return moments ** 3 / 3 / OPERATIONS_PER_SECOND;
}

/** Why a relaxation with this many unknown moments cannot be solved, or null if it can. */
export function describeExcess(relaxation: string, moments: number): string | null {
  const bytes = 8 * moments ** 2;
  if (bytes <= MAX_SCHUR_BYTES) return null;
  const gigabytes = (size: number): string => `${Number((size / 2 ** 30).toPrecision(2)).toLocaleString('en')} GB`;
  return (
    `${relaxation} is too large for memory: its ${moments.toLocaleString('en')} moments need ${gigabytes(bytes)}, ` +
    `and the limit is ${gigabytes(MAX_SCHUR_BYTES)}.`
  );
}
