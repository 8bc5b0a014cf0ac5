import { AXES, type Axis, add, type Box, perAxis, product, type Vec3 } from '../case/vector.ts';
import type { Solid } from '../geometry/solid.ts';
import { type CutShape, cutShape } from './cut-shape.ts';
import { type BlockPlace, cellsAt, extentOf, firstCellOf, type Grid, vertexShape } from './grid.ts';
import { flatten, unflatten } from './nodes.ts';

const MIDDLE: Vec3 = [0.5, 0.5, 0.5];
const uniformShape = (fraction: number): CutShape => ({
  volumeFraction: fraction,
  apertures: new Array(6).fill(fraction),
  centroid: MIDDLE,
  wallCentroid: MIDDLE,
});

export const REGULAR = uniformShape(1);
export const SOLID = uniformShape(0);

/** The cells of one block of the finest level that the wall crosses. */
export interface BlockShapes {
  /** x fastest. Whole cells are the very objects `REGULAR` and `SOLID`; cells beyond the domain are `SOLID`. */
  shapes: CutShape[];
  gasCells: number;
  distances?: Float64Array;
}

/** Where the gas ends. A pure function of the place, so that every rank finds the same cells. */
export interface WallGeometry {
  classify: Solid['classify'];
  shapesOf(place: BlockPlace): BlockShapes;
}

export function shapesByCell(grid: Grid, place: BlockPlace, shapeAt: (cell: Vec3) => CutShape): BlockShapes {
  const extent = extentOf(grid, place);
  const shapes = new Array<CutShape>(product(grid.blockShape)).fill(SOLID);
  for (let k = 0; k < extent[2]; k++) {
    for (let j = 0; j < extent[1]; j++) {
      for (let i = 0; i < extent[0]; i++) shapes[flatten([i, j, k], grid.blockShape)] = shapeAt([i, j, k]);
    }
  }
  return { shapes, gasCells: shapes.reduce((count, shape) => count + (shape === SOLID ? 0 : 1), 0) };
}

export function shapesFrom(grid: Grid, place: BlockPlace, distances: Float64Array): BlockShapes {
  const counts = vertexShape(grid);
  const steps = perAxis((axis) => (axis < grid.dimension ? 1 : 0));
  const offsets = Array.from({ length: 8 }, (_, corner) =>
    flatten([steps[0] & corner, steps[1] & (corner >> 1), steps[2] & (corner >> 2)], counts),
  );
  const corners = new Float64Array(8);
  const shapes = shapesByCell(grid, place, (cell) => {
    const vertex = flatten(cell, counts);
    let inGas = 0;
    for (let corner = 0; corner < 8; corner++) {
      corners[corner] = distances[vertex + offsets[corner]];
      if (corners[corner] > 0) inGas++;
    }
    if (inGas === 0) return SOLID;
    const shape = inGas === 8 ? REGULAR : cutShape(corners);
    return shape.apertures.every((aperture) => aperture === 1) ? REGULAR : shape;
  });
  return { ...shapes, distances };
}

/** The wall of the case's bodies. On a periodic axis the last plane of vertices is the first. */
export class BodyGeometry implements WallGeometry {
  private readonly grid: Grid;
  private readonly solid: Solid;

  constructor(grid: Grid, solid: Solid) {
    this.grid = grid;
    this.solid = solid;
  }

  classify(box: Box): ReturnType<Solid['classify']> {
    const images = AXES.reduce((boxes, axis) => boxes.flatMap((image) => this.wrapped(image, axis)), [box]);
    const [first, ...others] = images.map((image) => this.solid.classify(image));
    return others.every((other) => other === first) ? first : 'wall';
  }

  shapesOf(place: BlockPlace): BlockShapes {
    return shapesFrom(this.grid, place, this.distancesOf(place));
  }

  /** A box, and its image if it reaches a periodic side. */
  private wrapped(box: Box, axis: Axis): Box[] {
    const { periodic, origin, spacing, cells } = this.grid;
    if (!periodic[axis]) return [box];
    const period = cells[axis] * spacing[axis];
    const slack = 1e-6 * spacing[axis];
    const shifts = [0];
    if (box.min[axis] < origin[axis] - slack) shifts.push(period);
    if (box.max[axis] > origin[axis] + period - slack) shifts.push(-period);
    return shifts.map((shift) => {
      const move = perAxis((other) => (other === axis ? shift : 0));
      return { min: add(box.min, move), max: add(box.max, move) };
    });
  }

  private distancesOf(place: BlockPlace): Float64Array {
    const first = firstCellOf(this.grid, place);
    const counts = vertexShape(this.grid);
    const cells = cellsAt(this.grid, place.level);
    const distances = this.solid.distances(first, counts);
    if (!this.grid.periodic.includes(true)) return distances;

    return distances.map((distance, n) => {
      const vertex = add(first, unflatten(n, counts));
      const image = perAxis((axis) => (this.grid.periodic[axis] && vertex[axis] === cells[axis] ? 0 : vertex[axis]));
      return AXES.every((axis) => image[axis] === vertex[axis]) ? distance : this.solid.distances(image, [1, 1, 1])[0];
    });
  }
}
