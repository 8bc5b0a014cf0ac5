import { add, axesOf, type Box, perAxis, product, type Vec3 } from '../case/vector.ts';
import type { CutShape } from './cut-shape.ts';
import { type BlockPlace, firstCellOf, type Grid } from './grid.ts';
import { type BlockShapes, REGULAR, shapesByCell, type WallGeometry } from './wall-geometry.ts';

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

  shapesOf(place: BlockPlace): BlockShapes {
    const first = firstCellOf(this.grid, place);
    return shapesByCell(this.grid, place, (cell) => this.shapeAt(add(first, cell)));
  }

  private shapeAt(cell: Vec3): CutShape {
    const { dimension, cells } = this.grid;
    // −1 in the first cell, +1 in the last.
    const outwards = perAxis((axis) =>
      axis < dimension ? +(cell[axis] === cells[axis] - 1) - +(cell[axis] === 0) : 0,
    );
    if (outwards.every((sign) => sign === 0)) return REGULAR;

    const widths = perAxis((axis) => (outwards[axis] === 0 ? 1 : this.fraction));
    const faceAreas = [widths[1] * widths[2], widths[0] * widths[2], widths[0] * widths[1]];
    const centroid = perAxis((axis) => 0.5 - (outwards[axis] * (1 - widths[axis])) / 2);
    return {
      volumeFraction: product(widths),
      apertures: faceAreas.flatMap((area, axis) => [outwards[axis] < 0 ? 0 : area, outwards[axis] > 0 ? 0 : area]),
      centroid,
      wallCentroid: centroid,
    };
  }
}
