import { perAxis, type Vec3 } from '../../case/vector.ts';
import { gasFraction } from '../../mesh/cut-shape-polygons.ts';
import { type EdgePoint, type GasPiece, gasPieces } from '../../mesh/cut-shape-topology.ts';
import type { Grid } from '../../mesh/grid.ts';
import { type BlockTree, forEachIndex, type Leaf, offsetOf, type Spot } from './block-tree.ts';

export interface CutCell {
  leaf: Leaf;
  cell: Vec3;
  /** Signed distances, at corner x + 2y + 4z. */
  corners: number[];
}

/** The polygons round one piece of a cube's gas, with each stretch of wall left as a single loop. */
export interface Outline {
  faces: EdgePoint[][];
  walls: EdgePoint[][];
}

const outlines = new Map<GasPiece[], Outline[]>();

/** Round each piece of a cube where the corners' values are positive. */
export function outlinesOf(corners: ArrayLike<number>): Outline[] {
  const pieces = gasPieces(corners);
  const known = outlines.get(pieces);
  if (known) return known;
  const found = pieces.map(({ points, faces, loops, walls }) => {
    const named = (polygon: number[]): EdgePoint[] => polygon.map((point) => points[point]);
    const triangles = walls.filter((wall) => wall.every((point) => point < points.length));
    return { faces: faces.map(named), walls: [...triangles, ...loops].map(named) };
  });
  outlines.set(pieces, found);
  return found;
}

export const holdsGas = (grid: Grid, leaf: Leaf, cell: Vec3): boolean =>
  !Number.isNaN(leaf.values[offsetOf(grid.blockShape, cell)]);

/** The signed distances at the corners of a cell that has a corner in the solid. */
export function solidCorners({ blockShape, dimension }: Grid, { distances }: Leaf, cell: Vec3): number[] | undefined {
  if (!distances) return undefined;
  const row = dimension > 1 ? blockShape[0] + 1 : 0;
  const layer = dimension > 2 ? row * (blockShape[1] + 1) : 0;
  const first = cell[0] + row * cell[1] + layer * cell[2];
  const corners: number[] = [];
  let isCut = false;
  for (let corner = 0; corner < 8; corner++) {
    corners.push(distances[first + (corner & 1) + row * ((corner >> 1) & 1) + layer * (corner >> 2)]);
    if (corners[corner] <= 0) isCut = true;
  }
  return isCut ? corners : undefined;
}

export function cutCellsOf({ grid, leaves }: BlockTree): CutCell[] {
  const cutCells: CutCell[] = [];
  for (const leaf of leaves) {
    if (!leaf.distances) continue;
    forEachIndex(leaf.extent, (cell) => {
      const corners = holdsGas(grid, leaf, cell) && solidCorners(grid, leaf, cell);
      if (corners) cutCells.push({ leaf, cell, corners });
    });
  }
  return cutCells;
}

/** Where in its block a point of a cell's outline lies. Every cell that shares the edge gets the same bits. */
export function placeOf({ gas, toward }: EdgePoint, corners: ArrayLike<number>, cell: Vec3): Vec3 {
  const place: Vec3 = [cell[0] + (gas & 1), cell[1] + ((gas >> 1) & 1), cell[2] + (gas >> 2)];
  if (toward !== gas)
    place[(gas ^ toward) >> 1] += Math.sign(toward - gas) * gasFraction(corners[gas], corners[toward]);
  return place;
}

/** A 1D or 2D cell is a cube with its corners repeated, and its face towards +z is the cell itself. */
export const isOnTop = ({ gas, toward }: EdgePoint): boolean => gas >= 4 && toward >= 4;

export const cellAround = ({ extent }: Leaf, at: Vec3): Vec3 =>
  perAxis((axis) => Math.max(0, Math.min(Math.floor(at[axis]), extent[axis] - 1)));

/** How far a spot is inside a body, in metres, by interpolation between the corners; 0 in the gas. */
export function depthInSolid(grid: Grid, { leaf, at }: Spot): number {
  const cell = cellAround(leaf, at);
  const corners = solidCorners(grid, leaf, cell);
  if (!corners) return 0;
  const weight = (corner: number, axis: number): number => 1 - Math.abs(at[axis] - cell[axis] - ((corner >> axis) & 1));
  const parts = corners.map((distance, corner) => distance * weight(corner, 0) * weight(corner, 1) * weight(corner, 2));
  return Math.max(0, -parts.reduce((sum, part) => sum + part));
}
