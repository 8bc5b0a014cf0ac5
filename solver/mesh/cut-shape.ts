import { add, cross, dot, norm, scaled, subtract, type Vec3 } from '../case/vector.ts';
import { cornerPosition, gasFraction, piecePolygons } from './cut-shape-polygons.ts';
import { gasPieces } from './cut-shape-topology.ts';

/** The gas in the unit cube. */
export interface CutShape {
  volumeFraction: number;
  /** The open fraction of each face: index 2·axis + side. */
  apertures: number[];
  centroid: Vec3;
  wallCentroid: Vec3;
}

/** Each face's corners in order round it. Opposite faces share the order, so both cells of a face get the same bits. */
const FACE_RINGS = [
  [0, 2, 6, 4],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 3, 7, 6],
  [0, 1, 3, 2],
  [4, 5, 7, 6],
];

/** The open fraction of a square, from the signed distances at its corners in order round it. */
export function aperture(a: number, b: number, c: number, d: number): number {
  const gasCorners = Number(a > 0) + Number(b > 0) + Number(c > 0) + Number(d > 0);
  if (gasCorners === 0) return 0;
  if (gasCorners === 4) return 1;
  // Turn the square until `a` starts a run of gas corners.
  if (!(a > 0) || d > 0) return aperture(b, c, d, a);
  if (gasCorners === 3) return 1 - 0.5 * (1 - gasFraction(a, d)) * (1 - gasFraction(c, d));
  if (b > 0) return 0.5 * (gasFraction(a, d) + gasFraction(b, c));
  const triangle = 0.5 * gasFraction(a, b) * gasFraction(a, d);
  return c > 0 ? triangle + 0.5 * gasFraction(c, b) * gasFraction(c, d) : triangle;
}

/** A weighted mean of points. */
class Mean {
  weight = 0;
  private readonly sum: Vec3 = [0, 0, 0];

  /** Takes in the point origin + (a + b + c)/divisor. */
  include(weight: number, origin: Vec3, a: Vec3, b: Vec3, c: Vec3, divisor: number): void {
    this.weight += weight;
    for (let axis = 0; axis < 3; axis++) {
      this.sum[axis] += weight * (origin[axis] + (a[axis] + b[axis] + c[axis]) / divisor);
    }
  }

  valueOr(fallback: Vec3): Vec3 {
    return this.weight > 1e-300 ? scaled(this.sum, 1 / this.weight) : fallback;
  }
}

/** From the signed distances at the corners (index x + 2y + 4z), positive in gas. Exact where the wall is a plane. */
export function cutShape(corners: ArrayLike<number>): CutShape {
  const apertures = FACE_RINGS.map(([a, b, c, d]) => aperture(corners[a], corners[b], corners[c], corners[d]));
  const pieces = gasPieces(corners);
  const gas = new Mean();
  const wall = new Mean();
  let wallPoint: Vec3 = [0.5, 0.5, 0.5];

  for (const piece of pieces) {
    const origin = cornerPosition(piece.origin);
    const { faces, walls } = piecePolygons(piece, corners, piece.origin);
    // The piece is a sum of tetrahedra from its origin, each weighted by six times its signed volume.
    for (const polygon of [...faces, ...walls]) {
      for (let last = 2; last < polygon.length; last++) {
        const weight = dot(polygon[0], cross(polygon[last - 1], polygon[last]));
        gas.include(weight, origin, polygon[0], polygon[last - 1], polygon[last], 4);
      }
    }
    for (const [a, b, c] of walls) wall.include(norm(cross(subtract(b, a), subtract(c, a))), origin, a, b, c, 3);
    if (walls.length > 0) wallPoint = add(origin, walls[0][0]);
  }

  return {
    volumeFraction: pieces.length === 0 ? 0 : Math.min(1, Math.max(gas.weight / 6, Number.MIN_VALUE)),
    apertures,
    centroid: gas.valueOr(wallPoint),
    wallCentroid: wall.valueOr(wallPoint),
  };
}
