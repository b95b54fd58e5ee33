import type { PortfolioProblem } from '../../data/problem/problem.ts';
import type { Certificate } from './certificate.ts';

/**
 * Tells one set of data from another, for a clear message. The proof does not rest on it, because the checker
 * recomputes everything from the data that it is given. Returns are hashed in single precision, since JavaScript
 * engines differ in the last bit of an exponential.
 */
export function fingerprint({ assets, returns, benchmarkReturns }: PortfolioProblem): Certificate['data'] {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (const series of benchmarkReturns ? [...returns, benchmarkReturns] : returns) {
    for (const word of new Uint32Array(new Float32Array(series).buffer)) {
      low = Math.imul(low ^ word, 0x01000193);
      low ^= low >>> 15;
      high = Math.imul(high + low, 0x85ebca6b);
      high ^= high >>> 13;
    }
  }
  const hash = [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
  return { assets, periods: returns[0].length, hash };
}
