import { add, axesOf, type Box, perAxis, product, type Vec3 } from '../../base/vector.ts';
import type { Polygon } from '../../geometry/cutting/convex-polygon.ts';
import { FACES, middleOfFace, type Piece, WHOLE_CELL } from '../../geometry/cutting/piece.ts';
import { type BlockPlace, extentOf, firstCellOf, type Grid } from '../tree/grid.ts';
import { unflatten } from '../tree/nodes.ts';
import type { WallGeometry } from './wall-geometry.ts';

/** The side of a box from the origin to `widths` that faces along an axis, at the place where it is cut. */
function sideOfBox(widths: Vec3, axis: number, outwards: number, place: number): Polygon {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].map(([u, v]) => perAxis((each) => (each === axis ? place : widths[each] * (each === (axis + 1) % 3 ? u : v))));
  return outwards > 0 ? corners : corners.reverse();
}

/** The mesh of the paper's advection tests: no body, but the first and last cell on every axis are cut. */
export class EdgeGeometry implements WallGeometry {
  private readonly grid: Grid;
  private readonly fraction: number;

  constructor(grid: Grid, fraction: number) {
    this.grid = grid;
    this.fraction = fraction;
  }

  classify({ min, max }: Box): 'gas' | 'wall' {
    const { dimension, origin, spacing, cells } = this.grid;
    const reachesEdge = axesOf(dimension).some(
      (axis) =>
        min[axis] - origin[axis] < spacing[axis] || max[axis] - origin[axis] > (cells[axis] - 1) * spacing[axis],
    );
    return reachesEdge ? 'wall' : 'gas';
  }

  cut(place: BlockPlace): Piece[][] {
    const first = firstCellOf(this.grid, place);
    const extent = extentOf(this.grid, place);
    return Array.from({ length: product(extent) }, (_, index) => this.piecesAt(add(first, unflatten(index, extent))));
  }

  private piecesAt(cell: Vec3): Piece[] {
    const { dimension, cells } = this.grid;
    // −1 in the first cell, +1 in the last.
    const outwards = perAxis((axis) =>
      axis < dimension ? +(cell[axis] === cells[axis] - 1) - +(cell[axis] === 0) : 0,
    );
    if (outwards.every((sign) => sign === 0)) return WHOLE_CELL;

    const widths = perAxis((axis) => (outwards[axis] === 0 ? 1 : this.fraction));
    const faceAreas = [widths[1] * widths[2], widths[0] * widths[2], widths[0] * widths[1]];
    const centroid = perAxis((axis) => 0.5 - (outwards[axis] * (1 - widths[axis])) / 2);
    const openings = FACES.map((face) => ({
      area: outwards[face >> 1] === 2 * (face & 1) - 1 ? 0 : faceAreas[face >> 1],
      centroid: middleOfFace(face),
    }));
    const walls = outwards.flatMap((sign, axis) =>
      sign === 0 ? [] : [sideOfBox(widths, axis, sign, centroid[axis] + (sign * widths[axis]) / 2)],
    );
    return [{ volume: product(widths), centroid, openings, walls }];
  }
}
