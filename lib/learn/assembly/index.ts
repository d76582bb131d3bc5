// The kernels, in AssemblyScript. `../kernels.ts` declares them for the TypeScript side.
export * from './product';
export * from './recurrent';
export * from './elementwise';
export * from './pairs';
