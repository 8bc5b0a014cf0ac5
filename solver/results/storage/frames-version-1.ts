import { add, dot, perAxis, scaled, type Vec3 } from '../../base/vector.ts';
import { type Polygon, patchOf } from '../../geometry/cutting/convex-polygon.ts';
import { packWalls } from '../../geometry/cutting/packed-walls.ts';
import { cornerPosition } from '../../geometry/cutting/piece.ts';
import { meanOf } from '../../geometry/triangles.ts';
import { type BlockPlace, extentOf, type Grid, vertexShape } from '../../mesh/tree/grid.ts';
import { flatten } from '../../mesh/tree/nodes.ts';
import { forEachIndex } from '../frame-tree.ts';
import { type FramePiece, packPieces } from '../frame-wall.ts';
import { type EdgePoint, outlinesOf, placeOf } from '../pictures/cube-table.ts';

// A frame of version 1 has the signed distance at each vertex near the wall, positive in the gas. Each edge was cut where
// that is zero, and a wall that is not flat was a fan about its mean.

function pieceOf(slot: number, corners: number[], isFlat: boolean): FramePiece {
  const placed = (loop: EdgePoint[]): Polygon => loop.map((point) => placeOf(point, corners, [0, 0, 0]));
  const fanOf = (loop: Polygon): Polygon[] =>
    isFlat || loop.length === 3 ? [loop] : loop.map((point, n) => [meanOf(loop), point, loop[(n + 1) % loop.length]]);
  const outlines = outlinesOf(corners);
  const walls = outlines.flatMap((outline) => outline.walls.map(placed).flatMap(fanOf));

  let volumeFraction = 0;
  let moment: Vec3 = [0, 0, 0];
  for (const { vector, centroid } of [...walls, ...outlines.flatMap(({ faces }) => faces.map(placed))].map(patchOf)) {
    const pyramid = dot(vector, centroid) / 3;
    volumeFraction += pyramid;
    moment = add(moment, scaled(centroid, 0.75 * pyramid));
  }
  const centroid = volumeFraction > 1e-9 ? scaled(moment, 1 / volumeFraction) : meanOf(walls.flat());
  const drawn = walls.filter((polygon) => patchOf(polygon).area > 0);
  return { slot, volumeFraction, centroid, isIsolated: false, walls: packWalls(drawn) };
}

/** The wall that a block's distances stood for, as a later frame has it. */
export function wallFromDistances(grid: Grid, place: BlockPlace, distances: Float64Array): Float32Array {
  const vertices = vertexShape(grid);
  const steps = Array.from({ length: 8 }, (_, corner) =>
    perAxis((axis) => (axis < grid.dimension ? cornerPosition(corner)[axis] : 0)),
  );
  const pieces: FramePiece[] = [];
  forEachIndex(extentOf(grid, place), (cell) => {
    const corners = steps.map((step) => distances[flatten(add(cell, step), vertices)]);
    const inGas = corners.filter((distance) => distance > 0).length;
    if (inGas > 0 && inGas < 8) pieces.push(pieceOf(flatten(cell, grid.blockShape), corners, grid.dimension < 3));
  });
  return packPieces(pieces);
}
