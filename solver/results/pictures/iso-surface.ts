import { product, type Vec3 } from '../../base/vector.ts';
import { flatten } from '../../mesh/tree/nodes.ts';
import { centerOfCell, forEachIndex, type Leaf, type Spot } from '../frame-tree.ts';
import { Sketch, withoutRepeats } from './builders.ts';
import { holdsGas } from './cell-shapes.ts';
import { type EdgePoint, gasFraction, isOnTop, outlinesOf } from './cube-table.ts';
import { forEachDualCell } from './dual-cells.ts';
import type { FlowView, Reader } from './flow-view.ts';
import { between } from './sections.ts';
import type { Drawing, PictureRequests } from './types.ts';

/** Marching cubes on the dual cells. Normals point towards lower values. */
export function levelSet(
  view: FlowView,
  read: Reader,
  level: number,
  colour: Reader,
  /** The values to use in a dual cell, or none to leave it out. */
  sift = (_corners: Spot[], values: number[]): number[] | undefined => values,
): Drawing {
  const { tree } = view;
  const isFlat = tree.grid.dimension < 3;
  const sketch = new Sketch();
  const valuesOf = new Map(tree.leaves.map((leaf) => [leaf, cellValues(view, leaf, read)]));
  forEachDualCell(tree, valuesOf, level, (values, corners) => {
    const heights = sift(corners, values)?.map((value) => value - level);
    if (!heights) return;
    const positionOf = (corner: number): Vec3 => {
      const { leaf, at } = corners[corner];
      return tree.positionOf(leaf, tree.grid.dimension === 1 ? [at[0], (corner >> 1) & 1, 0.5] : at);
    };
    const weld = ({ gas, toward }: EdgePoint): number => {
      const share = gasFraction(heights[gas], heights[toward]);
      const id = sketch.weld(between(positionOf(gas), positionOf(toward), share));
      if (id < sketch.scalars.length) return id;
      const [from, to] = [corners[gas], corners[toward]].map(({ leaf, at }) => colour(leaf, at));
      return sketch.scalars.push(from + share * (to - from)) - 1;
    };
    for (const loop of outlinesOf(heights).flatMap((piece) => piece.walls)) {
      const ids = withoutRepeats((isFlat ? loop.filter(isOnTop) : loop).map(weld));
      if (isFlat) sketch.segments.push(...ids);
      else sketch.fill(ids);
    }
  });
  return isFlat ? { lines: sketch.toLines() } : { surface: sketch.toSurface() };
}

function cellValues({ tree: { grid } }: FlowView, leaf: Leaf, read: Reader): Float32Array {
  const values = new Float32Array(product(grid.blockShape)).fill(Number.NaN);
  forEachIndex(leaf.extent, (cell) => {
    if (holdsGas(grid, leaf, cell)) values[flatten(cell, grid.blockShape)] = read(leaf, centerOfCell(cell));
  });
  return values;
}

export function isoSurface(view: FlowView, { field, value, colorBy }: PictureRequests['isoSurface']): Drawing {
  const colour = colorBy && colorBy !== field ? view.read[colorBy] : () => value;
  return levelSet(view, view.read[field], value, colour);
}
