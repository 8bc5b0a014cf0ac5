import { add, dot, norm, perAxis, radians, scaled, type Vec3 } from '../../base/vector.ts';
import { type Patch, patchOf } from '../../geometry/cutting/convex-polygon.ts';
import { fairWall } from '../../geometry/cutting/fair-wall.ts';
import { packWalls } from '../../geometry/cutting/packed-walls.ts';
import { FACES, type Piece } from '../../geometry/cutting/piece.ts';
import type { CutShape, Facet } from './cut-shape.ts';

/** A piece with its wall summed up, before it is linked to its neighbours. */
export interface CutPiece extends Omit<Piece, 'walls'>, Pick<CutShape, 'facets' | 'wallArea' | 'walls'> {
  /** For each face, the area of the wall that faces it, as seen along its axis; and that area times its distance. */
  shadows: number[];
  shadowVolumes: number[];
}

/** A wall joins a facet whose largest wall it is within this angle of. */
const ALIKE = Math.cos(radians(20));
const MOST_FACETS = 8;
/** So does one with less than this share of the largest wall's area, such as a step that the cutter's tolerance leaves. */
const NEGLIGIBLE = 1e-4;

/** A point's radius over that of a piece's centroid, in an axisymmetric flow; otherwise 1. */
export type RadiusWeight = (point: Vec3) => number;

function facetsOf(patches: Patch[], weightAt: RadiusWeight): Facet[] {
  const groups: { normal: Vec3; area: number; vector: Vec3; moment: Vec3 }[] = [];
  for (const { vector, area, centroid } of patches.sort((a, b) => b.area - a.area)) {
    const normal = scaled(vector, 1 / area);
    let group = groups[0];
    for (const other of groups) if (dot(other.normal, normal) > dot(group.normal, normal)) group = other;
    const mayStandAlone = groups.length < MOST_FACETS && area > NEGLIGIBLE * patches[0].area;
    if (!group || (mayStandAlone && dot(group.normal, normal) < ALIKE)) {
      group = { normal, area: 0, vector: [0, 0, 0], moment: [0, 0, 0] };
      groups.push(group);
    }
    const weight = weightAt(centroid);
    group.area += area;
    for (let axis = 0; axis < 3; axis++) {
      group.vector[axis] += weight * vector[axis];
      group.moment[axis] += area * centroid[axis];
    }
  }
  return groups.map(({ area, vector, moment }) => ({ vector, centroid: scaled(moment, 1 / area) }));
}

/** `faceAreas` turn a weighted area along each axis into square metres. */
export function cutPieceOf({ walls, ...piece }: Piece, weightAt: RadiusWeight, faceAreas: Vec3): CutPiece {
  const patches = walls.map(patchOf).filter(({ area }) => area > 0);
  const shadows = FACES.map(() => 0);
  const shadowVolumes = FACES.map(() => 0);
  let wallArea = 0;
  for (const { vector, centroid } of patches) {
    wallArea += weightAt(centroid) * norm(perAxis((axis) => vector[axis] * faceAreas[axis]));
    for (let axis = 0; axis < 3; axis++) {
      const side = vector[axis] > 0 ? 0 : 1;
      shadows[2 * axis + side] += Math.abs(vector[axis]);
      shadowVolumes[2 * axis + side] += Math.abs(vector[axis] * (centroid[axis] - side));
    }
  }
  const facets = facetsOf(patches, weightAt);
  const drawn = facets.length === 1 ? fairWall(walls, facets[0].centroid, facets[0].vector) : walls;
  return { ...piece, facets, shadows, shadowVolumes, wallArea, walls: packWalls(drawn) };
}

/** A gap this small is the cutter's tolerance, and tilts the largest facet. A larger one is a wall on the cell's face. */
const SMALL_GAP = 1e-3;
const ROUND_OFF = 1e-14;

/** Facets whose sum is `total`, and the area of those that had to be added. */
export function closedFacets({ facets, centroid }: CutPiece, total: Vec3): { facets: Facet[]; unclosedArea: number } {
  const closed = facets.map((facet) => ({ ...facet }));
  let unclosedArea = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = facets.reduce((rest, { vector }) => rest - vector[axis], total[axis]);
    const vector = perAxis((each) => (each === axis ? gap : 0));
    if (Math.abs(gap) < SMALL_GAP && closed.length > 0) {
      closed[0].vector = add(closed[0].vector, vector);
    } else if (Math.abs(gap) > ROUND_OFF) {
      closed.push({ vector, centroid: perAxis((each) => (each === axis ? Number(gap > 0) : centroid[each])) });
      unclosedArea += Math.abs(gap);
    }
  }
  return { facets: closed, unclosedArea };
}

/** Keeps the lengths, whose sum divides, above zero. */
const LEAST_LENGTH = 1e-100;

/** Divides a piece's volume among the strips along each axis: those that are clear, and those of each face. */
export function stripsOf(
  { volume, shadows, shadowVolumes }: CutPiece,
  apertures: number[],
): Pick<CutShape, 'clear' | 'stripLengths'> {
  const clear = perAxis((axis) => {
    const area = Math.min(...[2 * axis, 2 * axis + 1].map((face) => apertures[face] - shadows[face]));
    return area > 1e-9 * Math.max(apertures[2 * axis], apertures[2 * axis + 1]) ? area : 0;
  });
  const lengthOf = (face: number): number => Math.max(1e-6, shadowVolumes[face] / shadows[face] || 1);
  const volumeOf = (face: number): number => (apertures[face] - clear[face >> 1]) * lengthOf(face);
  const stripLengths = FACES.map((face) => {
    const scale = (volume - clear[face >> 1]) / (volumeOf(face) + volumeOf(face ^ 1));
    return volumeOf(face) > 0 ? Math.min(1, Math.max(LEAST_LENGTH, scale * lengthOf(face))) : 1;
  });
  return { clear, stripLengths };
}
