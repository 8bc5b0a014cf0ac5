import { add, type Vec3 } from '../case/vector.ts';
import { pointAt } from '../geometry/triangles.ts';
import { cornerPosition, gasFraction, placePoints } from './cut-shape-polygons.ts';
import { FACE_CORNERS, gasPieces } from './cut-shape-topology.ts';

/** The gas in the unit cube. */
export interface CutShape {
  volumeFraction: number;
  /** The open fraction of each face: index 2·axis + side. */
  apertures: number[];
  centroid: Vec3;
  wallCentroid: Vec3;
}

/** Each face's corners in order round it. Opposite faces share the order, so both cells of a face get the same bits. */
const FACE_RINGS = FACE_CORNERS.map((_, face) =>
  FACE_CORNERS[face & ~1].map((corner) => corner | ((face & 1) << (face >> 1))),
);

/** The open fraction of a square, from the signed distances at its corners in order round it. */
function aperture(a: number, b: number, c: number, d: number): number {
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

// Below, `a`, `b` and `c` are where three points start in the coordinates `x`.

/** Six times the signed volume of the tetrahedron that they make with the origin. */
const determinant = (x: Float64Array, a: number, b: number, c: number): number =>
  x[a] * (x[b + 1] * x[c + 2] - x[b + 2] * x[c + 1]) +
  x[a + 1] * (x[b + 2] * x[c] - x[b] * x[c + 2]) +
  x[a + 2] * (x[b] * x[c + 1] - x[b + 1] * x[c]);

function twiceArea(x: Float64Array, a: number, b: number, c: number): number {
  let squared = 0;
  for (let u = 0; u < 3; u++) {
    const v = (u + 1) % 3;
    const shadow = (x[b + u] - x[a + u]) * (x[c + v] - x[a + v]) - (x[b + v] - x[a + v]) * (x[c + u] - x[a + u]);
    squared += shadow * shadow;
  }
  return Math.sqrt(squared);
}

/** The centroid of triangles (3 corners), or of their tetrahedra with a corner of the cube (4). */
class Centroid {
  /** The three moments, then the weight. */
  private readonly sums = new Float64Array(4);
  private readonly cornerCount: number;
  private readonly weightOf: typeof determinant;

  constructor(cornerCount: number, weightOf: typeof determinant) {
    this.cornerCount = cornerCount;
    this.weightOf = weightOf;
  }

  get weight(): number {
    return this.sums[3];
  }

  clear(): void {
    this.sums.fill(0);
  }

  /** Takes in polygons whose coordinates are measured from the corner `origin`. */
  include(polygons: number[][], x: Float64Array, origin: number): void {
    for (const polygon of polygons) {
      for (let last = 2; last < polygon.length; last++) {
        const a = 3 * polygon[0];
        const b = 3 * polygon[last - 1];
        const c = 3 * polygon[last];
        const weight = this.weightOf(x, a, b, c);
        this.sums[3] += weight;
        for (let axis = 0; axis < 3; axis++) {
          const middle = (x[a + axis] + x[b + axis] + x[c + axis]) / this.cornerCount;
          this.sums[axis] += weight * (((origin >> axis) & 1) + middle);
        }
      }
    }
  }

  valueOr(fallback: Vec3): Vec3 {
    const { sums, weight } = this;
    return weight > 1e-300 ? [sums[0] / weight, sums[1] / weight, sums[2] / weight] : fallback;
  }
}

const gas = new Centroid(4, determinant);
const wall = new Centroid(3, twiceArea);

/** From the signed distances at the corners (index x + 2y + 4z), positive in gas. Exact where the wall is a plane. */
export function cutShape(corners: ArrayLike<number>): CutShape {
  const pieces = gasPieces(corners);
  let wallPoint: Vec3 = [0.5, 0.5, 0.5];
  gas.clear();
  wall.clear();
  for (const piece of pieces) {
    const { origin, faces, walls } = piece;
    const coordinates = placePoints(piece, corners, origin);
    gas.include(faces, coordinates, origin);
    gas.include(walls, coordinates, origin);
    wall.include(walls, coordinates, origin);
    if (walls.length > 0) wallPoint = add(cornerPosition(origin), pointAt(coordinates, walls[0][0]));
  }
  return {
    volumeFraction: pieces.length === 0 ? 0 : Math.min(1, Math.max(gas.weight / 6, Number.MIN_VALUE)),
    apertures: FACE_RINGS.map((ring) =>
      aperture(corners[ring[0]], corners[ring[1]], corners[ring[2]], corners[ring[3]]),
    ),
    centroid: gas.valueOr(wallPoint),
    wallCentroid: wall.valueOr(wallPoint),
  };
}
