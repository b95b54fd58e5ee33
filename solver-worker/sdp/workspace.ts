import type { Arena } from '../linalg/arena.ts';
import { Linalg } from '../linalg/linalg.ts';
import { builds } from './generated/wasm.ts';

/** The exports of `assembly/index.ts`, where each is described. Arrays are passed as their `byteOffset`. */
// prettier-ignore
interface SdpKernels {
  innerProducts(
    count: number, starts: number, positions: number, mirrors: number, values: number, x: number, out: number,
  ): void;
  addCombination(
    count: number, starts: number, positions: number, mirrors: number, values: number,
    alpha: number, y: number, out: number,
  ): void;
  factor(order: number, a: number, l: number): number;
  invert(order: number, l: number, inverse: number, work: number): void;
  addProduct(order: number, a: number, b: number, c: number): void;
  multiplySymmetrized(order: number, a: number, b: number, c: number, work: number): void;
  sampleSymmetrized(
    order: number, a: number, b: number, c: number, count: number, rows: number, columns: number, work: number,
  ): void;
  addSchurBlock(
    order: number, x: number, z: number, groups: number, constraints: number, starts: number, rows: number,
    columns: number, values: number, schur: number, schurStride: number, sizes: number, work: number, samples: number,
  ): void;
  equilibrate(order: number, schur: number, stride: number, scales: number, shift: number): void;
  stepLength(order: number, l: number, direction: number, limit: number, precision: number, work: number): number;
}

/** The memory of one solve, and the kernels that work on it. */
export interface Workspace {
  arena: Arena;
  linalg: Linalg;
  kernels: SdpKernels;
}

export function createWorkspace(arena: Arena): Workspace {
  return { arena, linalg: new Linalg(arena), kernels: arena.kernels<SdpKernels>(builds) };
}
