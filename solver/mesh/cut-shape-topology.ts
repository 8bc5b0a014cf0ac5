/**
 * Which polygons bound the gas in a cube, given only which corners are gas. Corner index = x + 2y + 4z.
 *
 * The one rule for ambiguous cells: gas corners are joined only along the cube's edges. On a saddle face the solid
 * therefore runs across the middle, and each gas corner keeps its own triangle.
 */

/** Where the wall cuts the edge from corner `gas` to corner `toward`; the gas corner itself if the two are equal. */
export interface EdgePoint {
  gas: number;
  toward: number;
}

/** One connected piece of gas. Its polygons are wound anticlockwise as seen from outside it. */
export interface GasPiece {
  /** One of its corners. Measuring from here keeps the relative accuracy of a tiny piece. */
  origin: number;
  points: EdgePoint[];
  /** Wall loops of more than three points. The mean of each is one more point, numbered after `points`. */
  loops: number[][];
  faces: number[][];
  /** Triangles. */
  walls: number[][];
}

/** The corners of face 2·axis + side, anticlockwise from outside the cube. */
export const FACE_CORNERS = [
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

function pieceOf(origin: number, faces: EdgePoint[][]): GasPiece {
  const points = [...new Map(faces.flat().map((point) => [keyOf(point), point])).values()];
  const keys = points.map(keyOf);
  const numbered = (polygon: EdgePoint[]): number[] => polygon.map((point) => keys.indexOf(keyOf(point)));
  const rims = wallLoops(faces).map(numbered);
  const loops = rims.filter(({ length }) => length > 3);
  // A loop need not be flat. A fan about its mean favours no corner, so mirrored cells get mirrored walls.
  const fans = loops.flatMap((loop, index) =>
    loop.map((point, at) => [points.length + index, point, loop[(at + 1) % loop.length]]),
  );
  const walls = [...rims.filter(({ length }) => length === 3), ...fans];
  return { origin, points, loops, faces: faces.map(numbered), walls };
}

function piecesOf(mask: number): GasPiece[] {
  const polygons = FACE_CORNERS.flatMap((ring) => facePolygons(mask, ring));
  const pieces: GasPiece[] = [];
  const taken = new Set<number>();
  for (let origin = 0; origin < 8; origin++) {
    if (!isGas(mask, origin) || taken.has(origin)) continue;
    const members = new Set([origin]);
    for (const corner of members) {
      taken.add(corner);
      for (const step of [1, 2, 4]) if (isGas(mask, corner ^ step)) members.add(corner ^ step);
    }
    const faces = polygons.filter((polygon) => members.has(polygon[0].gas));
    pieces.push(pieceOf(origin, faces));
  }
  return pieces;
}

const known = new Array<GasPiece[] | undefined>(256);

export function gasPieces(corners: ArrayLike<number>): GasPiece[] {
  let mask = 0;
  for (let corner = 0; corner < 8; corner++) if (corners[corner] > 0) mask |= 1 << corner;
  const pieces = known[mask] ?? piecesOf(mask);
  known[mask] = pieces;
  return pieces;
}
