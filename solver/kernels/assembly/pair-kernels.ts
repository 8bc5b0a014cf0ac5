// The kernels that always compute on pairs of doubles: the wall, and changes of level.

export { configureFeatures, findFeatures } from './amr/features';
export { averageGhosts, coarsenBlock, interpolateGhosts, refineBlock, reflux } from './amr/levels';
export { configureAir } from './equations/air-tables';
export { configurePreconditioning } from './equations/preconditioning';
export { findStarState } from './equations/star-state';
export { configureAxis, configureVariables, selectAxis } from './layout';
export { fillBoundaryCell } from './regular/ghosts';
export { configureScheme, takeFallbacks } from './settings';
export { addTerms, defineTerm, mirrorState, TERM_BYTES } from './wall/combinations';
export {
  advanceCutCells,
  CUT_PAIR_BYTES,
  connectCutCell,
  defineCutCell,
  findWallFluxes,
  findWallPressures,
  freezeWallStates,
  markEdge,
  storeCutCells,
  wallFluxOf,
} from './wall/cut-cells';
export {
  CUT_FACE_BYTES,
  connectCutFace,
  connectFarCells,
  excessFluxOf,
  FACE_LINK_BYTES,
  findCutFluxes,
  findSecondOrderCutFluxes,
  linkSecondOrderFace,
  openWall,
  shieldCutFace,
  weighCutFace,
} from './wall/cut-faces';
export {
  faceViewOf,
  findCentreStates,
  findSecondOrderWallFluxes,
  findSecondOrderWallPressures,
  freezeSecondOrderWall,
  showCentreStates,
} from './wall/second-order-wall';
export {
  defineNeighbour,
  defineSlopes,
  findSlopes,
  NEIGHBOUR_BYTES,
  placeCellPoint,
  SLOPE_PAIR_BYTES,
} from './wall/wall-slopes';
