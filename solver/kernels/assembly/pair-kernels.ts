// The kernels that always compute on pairs of doubles: the wall, and changes of level. `../kernels.ts` has their types.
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
  weighCutFace,
} from './cut-faces';
export { configureFeatures, findFeatures } from './features';
export { fillBoundaryCell } from './ghosts';
export { configureAxis, configureVariables, selectAxis } from './layout';
export { averageGhosts, interpolateGhosts, mergeBlock, reflux, splitBlock } from './levels';
export { configureScheme, takeFallbacks } from './settings';
export { findStarState } from './star-state';
