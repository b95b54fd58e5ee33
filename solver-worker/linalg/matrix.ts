/** A row-major view: entry (i, j) is `data[i * stride + j]`. For the kernels, `data` must come from their arena. */
export interface Matrix {
  readonly data: Float64Array;
  readonly rows: number;
  readonly columns: number;
  readonly stride: number;
}

export function asMatrix(data: Float64Array, rows: number, columns: number, stride: number = columns): Matrix {
  return { data, rows, columns, stride };
}

/** A view of `rows` × `columns` entries that starts at (row, column). */
export function submatrix(matrix: Matrix, row: number, column: number, rows: number, columns: number): Matrix {
  return asMatrix(matrix.data.subarray(row * matrix.stride + column), rows, columns, matrix.stride);
}
