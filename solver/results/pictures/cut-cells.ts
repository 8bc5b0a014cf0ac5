import { unpackWalls } from '../../geometry/cutting/packed-walls.ts';
import { centerOfCell } from '../frame-tree.ts';
import { Sketch } from './builders.ts';
import { facesAlong, partsOf, positionsIn } from './cell-shapes.ts';
import { isWallField } from './fields.ts';
import type { FlowView } from './flow-view.ts';
import { heightOver } from './sections.ts';
import type { Drawing, PictureRequests } from './types.ts';
import { layerValueOf } from './wall-layer.ts';

/** A 1D or 2D cell is a cube, and its face towards +z is the cell itself. */
const TOP = 5;

export function cutCells(view: FlowView, { field, clip }: PictureRequests['cutCells']): Drawing {
  const { tree } = view;
  const isSolid = tree.grid.dimension === 3;
  const height = clip && isSolid ? heightOver(clip, view) : undefined;
  const sketch = new Sketch();
  const levels: number[] = [];
  for (const cutCell of view.cutCells) {
    const { leaf, cell } = cutCell;
    if (height && height(tree.positionOf(leaf, centerOfCell(cell))) > 0) continue;
    const value = isWallField(field) ? layerValueOf(view, field, cutCell) : view.read[field](leaf, centerOfCell(cell));
    const portals = partsOf(cutCell).flatMap((part) => part.portals);
    const faces = portals.filter(({ front }) => (isSolid ? typeof front === 'number' : front === TOP));
    const walls = isSolid ? unpackWalls(cutCell.walls) : [];
    [...walls, ...faces.map(({ polygon }) => polygon)].forEach((polygon, n) => {
      const ids = positionsIn(cutCell, polygon).map((at) => sketch.addPoint(tree.positionOf(leaf, at), value));
      levels.push(...ids.map(() => leaf.level));
      sketch.fill(ids);
      // Only the piece's own edges, and not those between the polygons that make up one side of it.
      polygon.forEach((from, index) => {
        const next = (index + 1) % polygon.length;
        if (facesAlong(from, polygon[next], 3) >= (n < walls.length ? 1 : 2))
          sketch.segments.push(ids[index], ids[next]);
      });
    });
  }
  return { surface: sketch.toSurface(), meshLines: sketch.toLines(levels) };
}
