// What the solver may call. `../kernels.ts` gives the same list its TypeScript types.
export {
  advanceCutCells,
  CUT_PAIR_BYTES,
  connectCutCell,
  defineCutCell,
  findWallFluxes,
  findWallPressures,
  freezeWallStates,
  storeCutCells,
  wallFluxOf,
} from './cut-cells';
export {
  CUT_FACE_BYTES,
  connectCutFace,
  connectFarCells,
  excessFluxOf,
  findCutFluxes,
  openWall,
  shieldCutFace,
} from './cut-faces';
export { configureFeatures, findFeatures } from './features';
export { fillBoundaryCell, fillBoundaryHalo, packHalo } from './ghosts';
export { configureAxis, configureVariables, selectAxis } from './layout';
export { averageGhosts, blendHalos, interpolateGhosts, mergeBlock, reflux, splitBlock, stageGhosts } from './levels';
export { configureScheme, takeFallbacks } from './settings';
export { definePatch, MAX_CHAIN_CELLS, PATCH_BYTES } from './slab';
export { findStarState } from './star-state';
export { blockToConserved, blockToPrimitive, fastestRate, findUnphysical, takeFiniteCells } from './survey';
export { sweepChain } from './sweep';

export function heapBase(): usize {
  return __heap_base;
}
