import type { Vec3 } from '../case/vector.ts';
import { pointAt } from '../geometry/triangles.ts';
import { type GasPiece, gasPieces } from './cut-shape-topology.ts';

export interface CutPolygons {
  /** The open parts of the cube's faces. */
  faces: Vec3[][];
  /** Triangles. */
  walls: Vec3[][];
}

/** The part of an edge that is gas, from the signed distances at its gas end and its solid end. */
export const gasFraction = (gas: number, solid: number): number => gas / (gas - solid);

export const cornerPosition = (corner: number): Vec3 => [corner & 1, (corner >> 1) & 1, corner >> 2];

/** Room for the cube's corners, a point on each edge, and the means of the loops. */
const coordinates = new Float64Array(3 * 24);

/** Three coordinates for each point of the piece, measured from the corner `origin`. The next call overwrites them. */
export function placePoints({ points, loops }: GasPiece, corners: ArrayLike<number>, origin: number): Float64Array {
  let at = 0;
  for (const { gas, toward } of points) {
    const fraction = toward === gas ? 0 : gasFraction(corners[gas], corners[toward]);
    for (let axis = 0; axis < 3; axis++) {
      const start = (gas >> axis) & 1;
      coordinates[at++] = start - ((origin >> axis) & 1) + fraction * (((toward >> axis) & 1) - start);
    }
  }
  for (const loop of loops) {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (const point of loop) sum += coordinates[3 * point + axis];
      coordinates[at++] = sum / loop.length;
    }
  }
  return coordinates;
}

/**
 * The closed polyhedron of the gas in the unit cube, wound anticlockwise as seen from outside the gas. Where the wall
 * passes through a corner, points repeat and polygons may have no area.
 */
export function cutPolygons(corners: ArrayLike<number>): CutPolygons {
  const polygons: CutPolygons = { faces: [], walls: [] };
  for (const piece of gasPieces(corners)) {
    const placed = placePoints(piece, corners, 0);
    const polygonOf = (points: number[]): Vec3[] => points.map((point) => pointAt(placed, point));
    polygons.faces.push(...piece.faces.map(polygonOf));
    polygons.walls.push(...piece.walls.map(polygonOf));
  }
  return polygons;
}
