import { add, perAxis, scaled, type Vec3 } from '../../base/vector.ts';
import { convexParts, measurePart, type Part } from '../../geometry/cutting/convex-parts.ts';
import { type Polygon, patchOf } from '../../geometry/cutting/convex-polygon.ts';
import { depthBehind } from '../../geometry/cutting/depth.ts';
import { unpackWalls } from '../../geometry/cutting/packed-walls.ts';
import type { Grid } from '../../mesh/tree/grid.ts';
import { flatten } from '../../mesh/tree/nodes.ts';
import type { CutCell, Leaf } from '../frame-tree.ts';

/** In cells. Far more than a frame's round-off, and far less than can be seen. */
export const TOLERANCE = 1e-3;

export const cutCellsAt = ({ blockShape }: Grid, { cutCells }: Leaf, cell: Vec3): CutCell[] | undefined =>
  cutCells.get(flatten(cell, blockShape));

/** Whether the leaf's own values have gas in the cell. Those of an isolated piece are kept apart. */
export const holdsGas = (grid: Grid, leaf: Leaf, cell: Vec3): boolean =>
  !Number.isNaN(leaf.values[flatten(cell, grid.blockShape)]);

export const cellAround = ({ extent }: Leaf, at: Vec3): Vec3 =>
  perAxis((axis) => Math.max(0, Math.min(Math.floor(at[axis]), extent[axis] - 1)));

const depths = new WeakMap<CutCell, (point: Vec3) => number>();

/** How far a point of the cell is behind the piece's walls, in cells; negative in the piece. */
export function depthOf(cutCell: CutCell, point: Vec3): number {
  const depth = depths.get(cutCell) ?? depthBehind(unpackWalls(cutCell.walls));
  depths.set(cutCell, depth);
  return depth(point);
}

/** Convex parts of the unit cube, which none of these walls passes through. */
export function partsBetween(polygons: Polygon[]): Part[] {
  const walls = polygons.flatMap((polygon) => {
    const { vector, area } = patchOf(polygon);
    return area > TOLERANCE ** 2 ? { polygon, normal: scaled(vector, 1 / area) } : [];
  });
  return convexParts(walls, TOLERANCE);
}

/** Those that make up the piece. */
export const partsOf = (cutCell: CutCell): Part[] =>
  partsBetween(unpackWalls(cutCell.walls)).filter((part) => depthOf(cutCell, measurePart(part).centroid) < 0);

export const positionsIn = ({ cell }: CutCell, polygon: readonly Vec3[]): Vec3[] =>
  polygon.map((point) => add(cell, point));

/** On how many of the cell's faces the edge lies. Only the axes that the case uses count. */
export const facesAlong = (from: Vec3, to: Vec3, dimension: number): number =>
  from.filter(
    (place, axis) =>
      axis < dimension && [0, 1].some((side) => Math.abs(place - side) + Math.abs(to[axis] - side) < 1e-6),
  ).length;
