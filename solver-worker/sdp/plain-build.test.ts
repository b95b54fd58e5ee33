import { expect, it, vi } from 'vitest';
import { seededRandom } from '../../data/random.ts';
import { cycle, planted, theta } from '../../testing/sdp-families.ts';
import { solveSdp } from './solve.ts';

const withoutSimd = vi.hoisted(() => async (original) => {
  const { builds } = await original();
  return { builds: { simd: builds.plain, plain: builds.plain } };
});
vi.mock('./generated/wasm.ts', withoutSimd);
vi.mock('../linalg/generated/wasm.ts', withoutSimd);

it('solves sparse and dense problems where WebAssembly has no SIMD', () => {
  const cosine = Math.cos(Math.PI / 61);
  expect(solveSdp(theta(61, cycle(61))).dualObjective).toBeCloseTo((-61 * cosine) / (1 + cosine), 6);
  const { problem, optimum } = planted([{ kind: 'psd', size: 24 }], 40, 0, seededRandom(7));
  expect(solveSdp(problem).dualObjective).toBeCloseTo(optimum, 5);
});
