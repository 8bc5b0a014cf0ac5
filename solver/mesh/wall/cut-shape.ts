import type { Vec3 } from '../../base/vector.ts';
import { FACES, middleOfFace } from '../../geometry/cutting/piece.ts';

// Measures are in the cell's own unit cube. In an axisymmetric flow, a weighted area also counts its radius over that of
// the piece's centroid.

/** Some of a piece's wall, whose normals are alike. It has a wall flux of its own. */
export interface Facet {
  /** Weighted, and into the solid. A piece's facets add up to the differences of its links: conservation rests on this. */
  vector: Vec3;
  centroid: Vec3;
}

/** An open part of a face, which leads to one other piece or regular cell. */
export interface Link {
  face: number;
  /** The id of that cell. Undefined at a side of the domain. */
  to: number | undefined;
  area: number;
  weightedArea: number;
}

/** A control volume that the regular sweep does not serve: a piece of a cut cell, or a whole cell that meets several. */
export interface CutShape {
  volumeFraction: number;
  centroid: Vec3;
  /** β of each face: index 2·axis + side. */
  apertures: number[];
  faceCentroids: Vec3[];
  links: Link[];
  facets: Facet[];
  /** Along each axis, the area of the strips that pass from face to face and meet no wall. */
  clear: Vec3;
  /** For each face, the mean length of its other strips: the paper's α^shielded. */
  stripLengths: number[];
  /** Of the true surface, in square metres; per metre of span in 2D. */
  wallArea: number;
  /** The area that its facets had to be given in order to close it, because its neighbours see another surface. */
  unclosedArea: number;
  /** As `packWalls` gives them. */
  walls: Float32Array;
  /** Its cell's place in the block, and its own among that cell's pieces. */
  hostSlot: number;
  number: number;
}

const uniformShape = (fraction: number): CutShape => ({
  volumeFraction: fraction,
  centroid: [0.5, 0.5, 0.5],
  apertures: FACES.map(() => fraction),
  faceCentroids: FACES.map(middleOfFace),
  links: [],
  facets: [],
  clear: [fraction, fraction, fraction],
  stripLengths: FACES.map(() => 1),
  wallArea: 0,
  unclosedArea: 0,
  walls: new Float32Array(),
  hostSlot: -1,
  number: 0,
});

export const REGULAR = uniformShape(1);
export const SOLID = uniformShape(0);

/** The cells of a block near the wall. */
export interface BlockShapes {
  /**
   * By slot: first each cell's largest piece, x fastest, and then the other pieces of split cells. Whole cells are the
   * very objects `REGULAR` and `SOLID`; cells beyond the domain are `SOLID`.
   */
  shapes: CutShape[];
  /** For each split cell, the slot of its second piece. */
  secondSlots: Map<number, number>;
}
