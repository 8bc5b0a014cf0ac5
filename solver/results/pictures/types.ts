import type { Vec3 } from '../../base/vector.ts';
import type { Range } from '../report.ts';
import type { Field } from './fields.ts';

export type { Field };

/** The normal need not be of unit length. */
export interface Plane {
  origin: Vec3;
  normal: Vec3;
}

/**
 * Triangles with a value at each point. Every array owns its buffer. A cell that is shown flat has points of its own.
 * A 2D case lies in the plane z = 0, and a 1D case is a strip along x in that plane.
 */
export interface Surface {
  /** x, y, z of each point. */
  points: Float32Array;
  /** Three indices of points for each triangle. */
  triangles: Uint32Array;
  scalars: Float32Array;
  /** Of the scalars; [0, 0] when there are none. */
  range: Range;
}

/** Line segments with a value at each point. */
export interface Lines {
  points: Float32Array;
  /** Two indices of points for each segment. */
  segments: Uint32Array;
  scalars: Float32Array;
  range: Range;
}

/** What every drawn request gives. A part that was not asked for, or does not apply, is absent. */
export interface Drawing {
  surface?: Surface;
  /** Narrow strips that close the cracks in a wall, to be coloured as its surface is. */
  seams?: Surface;
  /** Streamlines, block outlines, or the wall of a 2D case, to be coloured by their scalars. */
  lines?: Lines;
  /** The edges of cells; the scalar is the level. */
  meshLines?: Lines;
  /** The scalar is the contour's value. */
  contourLines?: Lines;
}

export interface PointValues {
  /** Absent in a body and outside the domain. */
  values?: Record<Field, number>;
}

/** The points of a plot. A NaN in `values` is a gap: the inside of a body, or the end of one loop of a section. */
export interface Curve {
  /** Along a line, metres from its start; on a wall section, the coordinate along `along`. */
  abscissa: Float64Array;
  values: Float64Array;
  /** x, y, z of each sample. */
  points: Float32Array;
  range: Range;
}

export interface PictureRequests {
  /** `surface` in 3D, with normals that point into the gas; `lines` in 2D. */
  wall: { field: Field; meshLines?: boolean };
  /**
   * The gas on a plane, with the true shapes of cut cells. 1D and 2D ignore `plane`. Values are interpolated between
   * cells unless `flat`. `contours` is a count of evenly spaced values, or the values.
   */
  slice: { field: Field; plane: Plane; flat?: boolean; meshLines?: boolean; contours?: number | number[] };
  /** Where `field` has `value`, coloured by `colorBy` (by default `field`): `surface` in 3D, `lines` in 2D. */
  isoSurface: { field: Field; value: number; colorBy?: Field };
  /** Shocks whose pressure ratio is about `strength` (by default 1.1) or more, with the values just behind them. */
  shockSurface: { field: Field; strength?: number };
  /** Through `seeds`, both ways. Without them, about `count` lines (by default 40) that pass close to the bodies. */
  streamlines: { field: Field; seeds?: Vec3[]; count?: number };
  /** The gas part of each cut cell, leaving out those on the side that the plane's normal points to. */
  cutCells: { field: Field; clip?: Plane };
  /** The edges of the leaf blocks, or only of those that a plane meets; the scalar is the level. */
  blocks: { plane?: Plane };
  /** `wallField` is one of the boundary layer's, which is then that of the nearest wall. */
  point: { at: Vec3; wallField?: Field };
  /** By default, two samples for each finest cell. */
  line: { field: Field; from: Vec3; to: Vec3; samples?: number };
  /** The wall where a plane cuts it (2D ignores `plane`), in order round each loop. `along` is +x by default. */
  wallSection: { field: Field; plane: Plane; along?: Vec3 };
}

export interface Pictures {
  wall: Drawing;
  slice: Drawing;
  isoSurface: Drawing;
  shockSurface: Drawing;
  streamlines: Drawing;
  cutCells: Drawing;
  blocks: Drawing;
  point: PointValues;
  line: Curve;
  wallSection: Curve;
}

export type PictureType = keyof PictureRequests;

export type PictureRequest<Type extends PictureType = PictureType> = {
  [Each in Type]: { type: Each } & PictureRequests[Each];
}[Type];

export type Picture<Type extends PictureType = PictureType> = Pictures[Type];
