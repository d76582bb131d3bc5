// The kernels, in AssemblyScript. `../kernels.ts` declares them for the TypeScript side.
export { packRows, packColumns, product, productStrip } from './product';
export * from './bytes';
export * from './recurrent';
export * from './elementwise';
export * from './pairs';
export * from './softmax';
