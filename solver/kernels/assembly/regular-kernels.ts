// The kernels that treat all lanes alike, and so compute in the stored precision.

export { configureAir } from './air-tables';
export { advanceChain } from './chain';
export { blendHalos, keepStartLayer, stageGhosts } from './coarse-fine-ghosts';
export { fillBoundaryHalo, packHalo } from './ghosts';
export { configureAxis, configureVariables, markChanged, selectAxis } from './layout';
export { defineLink, LINK_BYTES } from './link';
export { configurePreconditioning } from './preconditioning';
export { configureScheme, takeCellsSkipped, takeFallbacks, takeStatesBeyondTables } from './settings';
export { defineFluxOverride, FLUX_OVERRIDE_BYTES, MAX_CHAIN_CELLS } from './slab';
export {
  blockToConserved,
  blockToFrame,
  blockToPrimitive,
  findUnphysical,
  KNOWN_RATE_BYTES,
  rateOfPage,
} from './whole-block';
export { clearWords, copyWords } from './words';

export function heapBase(): usize {
  return __heap_base;
}
