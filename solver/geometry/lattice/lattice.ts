import type { Dimension, Vec3 } from '../../base/vector.ts';

/** The vertices of one level: vertex (i, j, k) lies at origin + (i, j, k)·spacing, and at 0 on unused axes. */
export interface Lattice {
  dimension: Dimension;
  /** The plane is turned about y = 0, where it starts. */
  axisymmetric?: boolean;
  origin: Vec3;
  spacing: Vec3;
  cells: Vec3;
}
