import { add, scaled, type Vec3 } from '../case/vector.ts';
import { type EdgePoint, type GasPiece, gasPieces } from './cut-shape-topology.ts';

export interface CutPolygons {
  /** The open parts of the cube's faces. */
  faces: Vec3[][];
  /** Triangles. */
  walls: Vec3[][];
}

/** The part of an edge that is gas, from the signed distances at its gas end and its solid end. */
export const gasFraction = (gas: number, solid: number): number => gas / (gas - solid);

export const cornerPosition = (corner: number): Vec3 => [corner & 1, (corner >> 1) & 1, corner >> 2];

function positionFrom(origin: number, { gas, toward }: EdgePoint, corners: ArrayLike<number>): Vec3 {
  const position: Vec3 = [(gas & 1) - (origin & 1), ((gas >> 1) & 1) - ((origin >> 1) & 1), (gas >> 2) - (origin >> 2)];
  if (toward === gas) return position;
  const axis = (gas ^ toward) >> 1;
  position[axis] += Math.sign(toward - gas) * gasFraction(corners[gas], corners[toward]);
  return position;
}

/** A loop need not be flat. A fan about its mean favours no corner, so mirrored cells get mirrored walls. */
function fan(loop: Vec3[]): Vec3[][] {
  if (loop.length === 3) return [loop];
  const middle = scaled(loop.reduce(add), 1 / loop.length);
  return loop.map((point, index) => [middle, point, loop[(index + 1) % loop.length]]);
}

/** The boundary of one piece of gas, measured from the corner `origin`. */
export function piecePolygons(piece: GasPiece, corners: ArrayLike<number>, origin: number): CutPolygons {
  const placed = (polygon: EdgePoint[]): Vec3[] => polygon.map((point) => positionFrom(origin, point, corners));
  const walls: Vec3[][] = [];
  for (const loop of piece.walls) walls.push(...fan(placed(loop)));
  return { faces: piece.faces.map(placed), walls };
}

/**
 * The closed polyhedron of the gas in the unit cube, wound anticlockwise as seen from outside the gas. Where the wall
 * passes through a corner, points repeat and polygons may have no area.
 */
export function cutPolygons(corners: ArrayLike<number>): CutPolygons {
  const pieces = gasPieces(corners).map((piece) => piecePolygons(piece, corners, 0));
  return { faces: pieces.flatMap(({ faces }) => faces), walls: pieces.flatMap(({ walls }) => walls) };
}
