// The kernels that treat all lanes alike, and so compute in the stored precision. `../kernels.ts` has their types.
export { fillBoundaryHalo, packHalo } from './ghosts';
export { configureAxis, configureVariables, selectAxis } from './layout';
export { blendHalos, stageGhosts } from './seam-ghosts';
export { configureScheme, takeFallbacks } from './settings';
export { definePatch, MAX_CHAIN_CELLS, PATCH_BYTES } from './slab';
export { blockToConserved, blockToFrame, blockToPrimitive, fastestRate, findUnphysical } from './survey';
export { sweepChain } from './sweep';
export { isEven, matchesHalo, matchesLayer } from './undisturbed';

export function heapBase(): usize {
  return __heap_base;
}
