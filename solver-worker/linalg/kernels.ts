/** The exports of `assembly/index.ts`, where each is described. Pointers and strides are in bytes. */
// prettier-ignore
export interface DenseKernels {
  dot(length: number, x: number, y: number): number;
  axpy(length: number, alpha: number, x: number, y: number): void;
  scale(length: number, alpha: number, x: number, y: number): void;
  multiplyTransposed(
    rows: number, columns: number, inner: number, alpha: number, a: number, aStride: number,
    b: number, bStride: number, beta: number, c: number, cStride: number, lowerOnly: number,
  ): void;
  multiply(
    rows: number, columns: number, inner: number, alpha: number, a: number, aStride: number, aStep: number,
    b: number, bStride: number, beta: number, c: number, cStride: number,
  ): void;
  multiplyVector(rows: number, columns: number, a: number, stride: number, x: number, y: number): void;
  transpose(rows: number, columns: number, a: number, aStride: number, b: number, bStride: number): void;
  symmetrize(order: number, a: number, stride: number, lowerWeight: number, upperWeight: number): void;
  cholesky(order: number, a: number, stride: number): number;
  solveLower(order: number, l: number, stride: number, x: number): void;
  solveLowerTransposed(order: number, l: number, stride: number, x: number): void;
  solveLowerRows(rows: number, order: number, l: number, lStride: number, b: number, bStride: number): void;
  invertFactored(
    order: number, l: number, lStride: number, u: number, uStride: number, inverse: number, stride: number,
  ): void;
  symmetricEigen(
    order: number, a: number, stride: number, values: number, vectors: number, vectorStride: number, work: number,
  ): number;
}
