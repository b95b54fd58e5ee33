// The interior-point method's hot loops. Pointers are in bytes, and square matrices are stored without padding.
export { addCombination, innerProducts } from './constraints';
export { addProduct, factor, invert, multiplySymmetrized, sampleSymmetrized } from './psd-block';
export { addSchurBlock, equilibrate } from './schur';
export { stepLength } from './step-length';
