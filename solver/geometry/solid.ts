import type { Box, Dimension, Vec3 } from '../case/vector.ts';

/** The vertices of the finest grid: vertex (i, j, k) lies at origin + (i, j, k)·spacing, and at 0 on unused axes. */
export interface Lattice {
  dimension: Dimension;
  /** The plane is turned about y = 0, where it starts. */
  axisymmetric?: boolean;
  origin: Vec3;
  spacing: Vec3;
  cells: Vec3;
}

/** All the bodies of a case, as one lattice sees them. */
export interface Solid {
  /**
   * `gas` or `solid` only if every vertex in the closed box is, and the wall stays clear of it; otherwise `wall`.
   * Unused axes of the box are ignored.
   */
  classify(box: Box): 'gas' | 'solid' | 'wall';

  /**
   * The signed distance at `count` vertices from vertex `first`, x fastest: positive in gas, zero or negative in the
   * solid. It may be clamped further than a cell's diagonal from the wall. A vertex has the same bits in any window.
   */
  distances(first: Vec3, count: Vec3): Float64Array;
}
