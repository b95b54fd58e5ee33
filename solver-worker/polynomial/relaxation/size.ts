import { MAX_SDP_BYTES } from '../../sdp/memory.ts';

/** The Schur complement, 8 bytes for each pair of moments, may take this much. The rest is for the SDP's other data. */
const MAX_SCHUR_BYTES = MAX_SDP_BYTES / 4;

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
