import { norm, subtract } from '../../case/vector.ts';
import { centerOfCell } from './block-tree.ts';
import { meanOf, pointOf, Sketch, withoutRepeats } from './builders.ts';
import { type CutCell, isOnTop, outlinesOf, placeOf } from './cell-shapes.ts';
import type { Field } from './fields.ts';
import type { FlowView } from './flow-view.ts';
import type { Drawing, PictureRequests } from './types.ts';

/** The wall in one cut cell: a polygon, anticlockwise as seen from the gas; in 1D and 2D a segment. */
export interface WallPatch {
  ids: number[];
  cutCell: CutCell;
}

/** The polygons share their points, which are in the sketch. */
export function wallPolygons({ tree, cutCells }: FlowView): { sketch: Sketch; polygons: WallPatch[] } {
  const isFlat = tree.grid.dimension < 3;
  const sketch = new Sketch();
  const polygons: WallPatch[] = [];
  for (const cutCell of cutCells) {
    const { leaf, cell, corners } = cutCell;
    for (const piece of outlinesOf(corners)) {
      for (const loop of piece.walls) {
        // Starting a flat loop where it comes up to the top face keeps the direction of the side that is on it.
        const start = isFlat && isOnTop(loop[0]) && !isOnTop(loop[1]) ? loop.length - 1 : 0;
        const points = isFlat ? [...loop.slice(start), ...loop.slice(0, start)].filter(isOnTop) : loop;
        const ids = points.map((point) => sketch.weld(tree.positionOf(leaf, placeOf(point, corners, cell))));
        const distinct = withoutRepeats(ids).reverse();
        if (distinct.length >= (isFlat ? 2 : 3)) polygons.push({ ids: distinct, cutCell });
      }
    }
  }
  return { sketch, polygons };
}

/** A point's value is the mean over the cut cells round it, weighted by the nearness of their walls' middles. */
export function colouredWall(view: FlowView, field: Field): { sketch: Sketch; polygons: WallPatch[] } {
  const { sketch, polygons } = wallPolygons(view);
  const sums = new Float64Array(sketch.count);
  const weights = new Float64Array(sketch.count);
  for (const { ids, cutCell } of polygons) {
    const value = view.read[field](cutCell.leaf, centerOfCell(cutCell.cell));
    const middle = meanOf(sketch.points, ids);
    for (const id of ids) {
      const weight = 1 / (norm(subtract(pointOf(sketch.points, id), middle)) + 1e-9 * view.finestSpacing);
      sums[id] += weight * value;
      weights[id] += weight;
    }
    if (ids.length === 2) sketch.segments.push(...ids);
    else sketch.fill(ids);
  }
  // A point whose polygons have all shrunk to nothing is drawn by none, and must not widen the range.
  const used = polygons[0]?.ids[0];
  for (let id = 0; id < sums.length; id++) {
    const from = weights[id] > 0 ? id : used;
    sketch.scalars.push(sums[from] / weights[from]);
  }
  return { sketch, polygons };
}

export function wall(view: FlowView, { field, meshLines }: PictureRequests['wall']): Drawing {
  const { sketch, polygons } = colouredWall(view, field);
  const { dimension, finestLevel } = view.tree.grid;
  if (dimension < 3) return { lines: sketch.toLines() };
  if (!meshLines) return { surface: sketch.toSurface() };
  for (const { ids } of polygons) sketch.outline(ids);
  return { surface: sketch.toSurface(), meshLines: sketch.toLines(sketch.scalars.map(() => finestLevel)) };
}
