import { centerOfCell } from './block-tree.ts';
import { Sketch } from './builders.ts';
import { isOnTop, outlinesOf, placeOf } from './cell-shapes.ts';
import type { FlowView } from './flow-view.ts';
import { heightOver } from './sections.ts';
import type { Drawing, PictureRequests } from './types.ts';

export function cutCells(view: FlowView, { field, clip }: PictureRequests['cutCells']): Drawing {
  const { tree } = view;
  const { dimension, finestLevel } = tree.grid;
  const height = clip && dimension === 3 ? heightOver(clip, view) : undefined;
  const sketch = new Sketch();
  for (const { leaf, cell, corners } of view.cutCells) {
    const center = centerOfCell(cell);
    if (height && height(tree.positionOf(leaf, center)) > 0) continue;
    const value = view.read[field](leaf, center);
    const pointOnEdge: number[] = [];
    for (const { faces, walls } of outlinesOf(corners)) {
      for (const polygon of dimension === 3 ? [...faces, ...walls] : faces.filter((face) => face.every(isOnTop))) {
        const ids = polygon.map((point) => {
          const edge = 8 * point.gas + point.toward;
          pointOnEdge[edge] ??= sketch.addPoint(tree.positionOf(leaf, placeOf(point, corners, cell)), value);
          return pointOnEdge[edge];
        });
        sketch.fill(ids);
        sketch.outline(ids);
      }
    }
  }
  return { surface: sketch.toSurface(), meshLines: sketch.toLines(sketch.scalars.map(() => finestLevel)) };
}
