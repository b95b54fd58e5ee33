// Dense kernels on row-major doubles. Pointers and strides are in bytes; counts are in elements.
export { axpy, dot, scale } from './vector';
export { multiply, multiplyTransposed, multiplyVector, symmetrize, transpose } from './product';
export { cholesky, invertFactored, solveLower, solveLowerRows, solveLowerTransposed } from './cholesky';
export { symmetricEigen } from './eigen';
