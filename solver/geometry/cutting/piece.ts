import { perAxis, scaled, type Vec3 } from '../../base/vector.ts';
import { type Polygon, patchOf } from './convex-polygon.ts';

// Everything in this folder is measured in one cell, which is the unit cube. Its faces are numbered 2·axis + side.

/** The part of a triangle that lies in a cell. It is wound, and its unit normal points, into the solid. */
export interface Fragment {
  polygon: Polygon;
  normal: Vec3;
  /** A sheet has gas on both sides. */
  isSheet: boolean;
  /** Differs between any two closed parts of the model. */
  part: number;
}

/** Where a piece's gas meets a face of its cell. */
export interface Opening {
  area: number;
  centroid: Vec3;
  /** Always known in a cell that holds several pieces. */
  polygons?: Polygon[];
}

/** A connected piece of gas in a cell. */
export interface Piece {
  volume: number;
  centroid: Vec3;
  openings: Opening[];
  /** Wound anticlockwise as seen from the solid. */
  walls: Polygon[];
}

export const FACES = [0, 1, 2, 3, 4, 5];

export const cornerPosition = (corner: number): Vec3 => [corner & 1, (corner >> 1) & 1, corner >> 2];

export const middleOfFace = (face: number): Vec3 => perAxis((axis) => (axis === face >> 1 ? face & 1 : 0.5));

export const WHOLE_OPENINGS: Opening[] = FACES.map((face) => ({ area: 1, centroid: middleOfFace(face) }));
export const CLOSED_OPENINGS: Opening[] = FACES.map((face) => ({ area: 0, centroid: middleOfFace(face) }));

/** A cell with no wall holds this very list. */
export const WHOLE_CELL: Piece[] = [{ volume: 1, centroid: [0.5, 0.5, 0.5], openings: WHOLE_OPENINGS, walls: [] }];
export const SOLID_CELL: Piece[] = [];

export function openingOf(face: number, polygons: Polygon[]): Opening {
  const patches = polygons.map(patchOf);
  const area = patches.reduce((sum, patch) => sum + patch.area, 0);
  if (area === 0) return CLOSED_OPENINGS[face];
  if (area > 1 - 1e-12) return { ...WHOLE_OPENINGS[face], polygons };
  const moment = perAxis((axis) => patches.reduce((sum, patch) => sum + patch.area * patch.centroid[axis], 0));
  return { area, centroid: scaled(moment, 1 / area), polygons };
}
