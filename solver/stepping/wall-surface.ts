import type { Cell } from '../mesh/mesh.ts';

/** What a boundary layer does to the gas at a facet: the angle that it turns it by, and the least velocity that it leaves it. */
export type Blowing = [slope: number, u: number, v: number, w: number];
export const BLOWING_WIDTH = 4;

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
  /** Whether the facet with this record sheds a wake. */
  isOpen?(record: number): boolean;
  /** Makes the facets with these records blow. */
  blow?(records: readonly number[], blowingAt: (n: number) => Blowing): void;
  /** Collective. Valid until the next call. */
  pressures(): Float64Array;
}
