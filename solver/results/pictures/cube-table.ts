import type { Vec3 } from '../../base/vector.ts';

// Marching cubes: which polygons bound the part of a cube where a value is positive, given only at which corners it is.
// That part is called the gas. Corner index = x + 2y + 4z. Gas corners are joined only along the cube's edges, so on a
// saddle face each keeps its own triangle.

/** Where the edge from corner `gas` to corner `toward` is cut; the gas corner itself if the two are equal. */
export interface EdgePoint {
  gas: number;
  toward: number;
}

/** The polygons round one connected piece, wound anticlockwise as seen from outside it. Each wall is a single loop. */
export interface Outline {
  faces: EdgePoint[][];
  walls: EdgePoint[][];
}

/** The corners of face 2·axis + side, anticlockwise from outside the cube. */
const FACE_CORNERS = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

const isGas = (mask: number, corner: number): boolean => ((mask >> corner) & 1) === 1;
const keyOf = ({ gas, toward }: EdgePoint): number => 8 * gas + toward;

/** One polygon for each run of gas corners round the face. It starts and ends on the wall, if the face is cut. */
function facePolygons(mask: number, ring: number[]): EdgePoint[][] {
  if (ring.every((corner) => isGas(mask, corner))) return [ring.map((gas) => ({ gas, toward: gas }))];
  const at = (position: number): number => ring[position % 4];
  const polygons: EdgePoint[][] = [];
  for (let before = 0; before < 4; before++) {
    if (isGas(mask, at(before)) || !isGas(mask, at(before + 1))) continue;
    const polygon = [{ gas: at(before + 1), toward: at(before) }];
    let next = before + 1;
    for (; isGas(mask, at(next)); next++) polygon.push({ gas: at(next), toward: at(next) });
    polygons.push([...polygon, { gas: at(next - 1), toward: at(next) }]);
  }
  return polygons;
}

/** Each cut face closes from its last point to its first, so the wall runs along that side the other way. */
function wallLoops(faces: EdgePoint[][]): EdgePoint[][] {
  const following = new Map<number, EdgePoint>();
  for (const face of faces) {
    if (face[0].gas !== face[0].toward) following.set(keyOf(face[0]), face[face.length - 1]);
  }
  const loops: EdgePoint[][] = [];
  for (const [start] of following) {
    const loop: EdgePoint[] = [];
    let key = start;
    for (let point = following.get(key); point; point = following.get(key)) {
      following.delete(key);
      loop.push(point);
      key = keyOf(point);
    }
    loops.push(loop);
  }
  return loops;
}

function piecesOf(mask: number): Outline[] {
  const polygons = FACE_CORNERS.flatMap((ring) => facePolygons(mask, ring));
  const pieces: Outline[] = [];
  const taken = new Set<number>();
  for (let origin = 0; origin < 8; origin++) {
    if (!isGas(mask, origin) || taken.has(origin)) continue;
    const members = new Set([origin]);
    for (const corner of members) {
      taken.add(corner);
      for (const step of [1, 2, 4]) if (isGas(mask, corner ^ step)) members.add(corner ^ step);
    }
    const faces = polygons.filter((polygon) => members.has(polygon[0].gas));
    pieces.push({ faces, walls: wallLoops(faces) });
  }
  return pieces;
}

const known = new Array<Outline[] | undefined>(256);

export function outlinesOf(corners: ArrayLike<number>): Outline[] {
  let mask = 0;
  for (let corner = 0; corner < 8; corner++) if (corners[corner] > 0) mask |= 1 << corner;
  const pieces = known[mask] ?? piecesOf(mask);
  known[mask] = pieces;
  return pieces;
}

/** The part of an edge that is gas, from the values at its gas end and its other end. */
export const gasFraction = (gas: number, solid: number): number => gas / (gas - solid);

/** Where in its block a point of a cell's outline lies. Every cell that shares the edge gets the same bits. */
export function placeOf({ gas, toward }: EdgePoint, corners: ArrayLike<number>, cell: Vec3): Vec3 {
  const place: Vec3 = [cell[0] + (gas & 1), cell[1] + ((gas >> 1) & 1), cell[2] + (gas >> 2)];
  if (toward !== gas)
    place[(gas ^ toward) >> 1] += Math.sign(toward - gas) * gasFraction(corners[gas], corners[toward]);
  return place;
}

/** A 1D or 2D cell is a cube with its corners repeated, and its face towards +z is the cell itself. */
export const isOnTop = ({ gas, toward }: EdgePoint): boolean => gas >= 4 && toward >= 4;
