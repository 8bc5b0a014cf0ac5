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
  FACE_LINK_BYTES,
  findCutFluxes,
  findSlopedCutFluxes,
  linkSlopedFace,
  openWall,
  shieldCutFace,
  weighCutFace,
} from './cut-faces';
export { configureFeatures, findFeatures } from './features';
export { fillBoundaryCell } from './ghosts';
export { configureAxis, configureVariables, selectAxis } from './layout';
export { averageGhosts, interpolateGhosts, mergeBlock, reflux, splitBlock } from './levels';
export { configureScheme, takeFallbacks } from './settings';
export {
  faceViewOf,
  findCentreStates,
  findSlopedWallFluxes,
  findSlopedWallPressures,
  freezeSlopedWall,
  mirrorSlopedCell,
  showCentreStates,
} from './sloped-wall';
export { findStarState } from './star-state';
export {
  defineNeighbour,
  defineSlopedCell,
  findSlopes,
  NEIGHBOUR_BYTES,
  placeCellPoint,
  SLOPED_PAIR_BYTES,
} from './wall-slopes';
