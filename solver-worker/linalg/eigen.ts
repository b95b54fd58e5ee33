import { Arena } from './arena.ts';
import { Linalg } from './linalg.ts';

export interface EigenDecomposition {
  /** Ascending. */
  values: Float64Array;
  /** Row-major; row k is the unit eigenvector of `values[k]`. */
  vectors: Float64Array;
}

/** Decomposes a symmetric row-major matrix that lies in ordinary memory. Only its lower triangle is read. */
export function eigenDecomposition(matrix: ArrayLike<number>, order: number): EigenDecomposition {
  const arena = Arena.acquire(2 * order * order + 3 * order);
  try {
    const linalg = new Linalg(arena);
    const copy = linalg.matrix(order, order);
    const vectors = linalg.matrix(order, order);
    const values = arena.floats(order);
    copy.data.set(matrix);
    if (!linalg.symmetricEigen(copy, values, arena.floats(2 * order), vectors)) {
      throw new RangeError('A matrix with an entry that is not finite has no eigenvalues.');
    }
    return { values: values.slice(), vectors: vectors.data.slice() };
  } finally {
    arena.release();
  }
}
