import type { Cell } from '../mesh/mesh.ts';

/** One rank's wall on all levels, as the results see it. */
export interface WallSurface {
  /** Block by block. */
  readonly cells: readonly Cell[];
  /** The faces that the wall covers wholly from both sides, and whose cells are merged for that. */
  readonly enclosedFaces: number;
  /** What the facets that shed a wake are taken to bear, if any may. The flow does not feel it. */
  basePressure?: number;
  /** Where `pressures` has each of a cell's facets. */
  recordsOf(cell: Cell): number[];
  /** Collective. Valid until the next call. */
  pressures(): Float64Array;
}
