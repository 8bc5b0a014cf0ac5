import { centerOf, intersectionOf } from '../../../solver/base/boxes.ts';
import { add, norm, padded, scaled, subtract } from '../../../solver/base/vector.ts';
import { patchOf } from '../../../solver/geometry/cutting/convex-polygon.ts';
import { unpackWalls } from '../../../solver/geometry/cutting/packed-walls.ts';
import { centerOfCell, forEachIndex } from '../../../solver/results/frame-tree.ts';
import { cutCellsAt, holdsGas } from '../../../solver/results/pictures/cell-shapes.ts';
import { FlowView } from '../../../solver/results/pictures/flow-view.ts';
import { gasSpotAt } from '../../../solver/results/pictures/samples.ts';
import { slice } from '../../../solver/results/pictures/slice.ts';

function middleOfWall(walls) {
  const patches = unpackWalls(walls).map(patchOf);
  const area = patches.reduce((sum, patch) => sum + patch.area, 0);
  return patches.map((patch) => scaled(patch.centroid, patch.area / area)).reduce(add);
}

/** One frame of a run, by default the last, read through the same code as the app's pictures. */
export class Snapshot {
  constructor({ frames, setup }, frame = frames.at(-1)) {
    this.view = new FlowView(frame.read(), setup);
    this.setup = setup;
    this.time = frame.time;
    /** Of the finest level. */
    this.spacing = this.view.finestSpacing;
  }

  /** Interpolated between cells; NaN where there is no gas. */
  at(field, point) {
    const spot = gasSpotAt(this.view, padded(point));
    return spot ? this.view.read[field](spot.leaf, spot.at) : Number.NaN;
  }

  /** The pressure over the ambient one. */
  pressureAt(point) {
    return this.at('pressure', point) / this.setup.ambient.pressure;
  }

  /** Every gas cell's own density, at its centroid. For small grids. */
  cells() {
    const { tree, read } = this.view;
    const cells = [];
    for (const leaf of tree.leaves) {
      forEachIndex(leaf.extent, (cell) => {
        const pieces = cutCellsAt(tree.grid, leaf, cell);
        const densityIn = (own) => read.density(own, centerOfCell(cell));
        for (const piece of pieces ?? []) {
          cells.push({ at: tree.positionOf(leaf, add(cell, piece.centroid)), density: densityIn(piece.leaf) });
        }
        if (!pieces && holdsGas(tree.grid, leaf, cell))
          cells.push({ at: this.middleOf(leaf, cell), density: densityIn(leaf) });
      });
    }
    return cells;
  }

  /** Of the part of a cell that is in the domain, whose sides may cut it. */
  middleOf(leaf, cell) {
    const [min, max] = [cell, add(cell, [1, 1, 1])].map((corner) => this.view.tree.positionOf(leaf, corner));
    return centerOf(intersectionOf([{ min, max }, this.setup.domain]));
  }

  /** Every cut cell's own density and pressure ratio, at the middle of its piece of wall, in order of x. */
  wall() {
    const { tree, read, cutCells } = this.view;
    const pieces = cutCells.map(({ leaf, cell, walls }) => ({
      at: tree.positionOf(leaf, add(cell, middleOfWall(walls))),
      density: read.density(leaf, centerOfCell(cell)),
      pressure: read.pressure(leaf, centerOfCell(cell)) / this.setup.ambient.pressure,
    }));
    return pieces.sort((a, b) => a.at[0] - b.at[0]);
  }

  /** Segments [[x, y], [x, y]] of the density's contours, in 2D. */
  contours(values) {
    const { points, segments } = slice(this.view, { field: 'density', contours: values }).contourLines;
    const pointOf = (id) => [points[3 * id], points[3 * id + 1]];
    return Array.from({ length: segments.length / 2 }, (_, n) => [segments[2 * n], segments[2 * n + 1]].map(pointOf));
  }

  /** How far along a line the pressure ratio first rises through `level`, if it does. */
  distanceToShock(from, to, level) {
    const way = subtract(padded(to), padded(from));
    const count = Math.ceil((4 * norm(way)) / this.spacing);
    const pointAt = (sample) => add(padded(from), scaled(way, sample / count));
    let before = Number.NaN;
    for (let sample = 0; sample <= count; sample++) {
      const pressure = this.pressureAt(pointAt(sample));
      if (before < level && pressure >= level) {
        return (norm(way) * (sample - (pressure - level) / (pressure - before))) / count;
      }
      before = pressure;
    }
    return undefined;
  }
}
