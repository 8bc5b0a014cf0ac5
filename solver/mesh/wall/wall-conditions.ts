import { holds, widened } from '../../base/boxes.ts';
import { dot, norm, radians } from '../../base/vector.ts';
import type { Setup } from '../../case/setup.ts';
import type { Cell, Mesh } from '../mesh.ts';
import { spacingAt } from '../tree/grid.ts';
import type { Facet } from './cut-shape.ts';

/** In cells. A facet's centroid is that of polygons that the cutter may have moved a little. */
const TOLERANCE = 0.02;

/** The number of the last of the set-up's patches that holds a facet and faces as it does; −1 for the plain slip wall. */
export function patchOf(mesh: Mesh, cell: Cell, facet: Facet, { wallPatches = [], dimension }: Setup): number {
  const vector = mesh.wallVector(cell, facet);
  const margin = TOLERANCE * spacingAt(mesh.grid, cell.block.level)[0];
  return wallPatches.findLastIndex(
    ({ box, facing, spread }) =>
      -dot(vector, facing) > Math.cos(radians(spread)) * norm(vector) &&
      holds(widened(box, margin), mesh.pointIn(cell, facet.centroid), dimension),
  );
}
