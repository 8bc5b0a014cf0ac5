import { add, norm, product, type Vec3 } from '../../base/vector.ts';
import type { Polygon } from '../../geometry/cutting/convex-polygon.ts';
import { cornerPosition } from '../../geometry/cutting/piece.ts';
import { flatten } from '../../mesh/tree/nodes.ts';
import { type CutCell, centerOfCell, forEachIndex, type Leaf } from '../frame-tree.ts';
import { leafMeets } from './block-outlines.ts';
import { joinedLines, joinedSurfaces, Sketch } from './builders.ts';
import { cutCellsAt, depthOf, facesAlong, holdsGas, positionsIn } from './cell-shapes.ts';
import { contoursOf } from './contours.ts';
import { type EdgePoint, outlinesOf, placeOf } from './cube-table.ts';
import { sectionsOf } from './cut-sections.ts';
import { type FlowView, isPerCell } from './flow-view.ts';
import { type CoarseFineSide, coarseFineSidesOf, finerSpotAt, hangingPoints, touches } from './hanging-points.ts';
import { between, heightOver } from './sections.ts';
import type { Drawing, Lines, PictureRequests, Surface } from './types.ts';

/** The heights of a cell's corners in 1D and 2D, where the plane runs through the middle of every cell. */
const MID_PLANE = [-1, -1, -1, -1, 1, 1, 1, 1];
const [MID_LOOP] = outlinesOf(MID_PLANE)[0].walls;
const CORNERS = MID_PLANE.map((_, corner) => cornerPosition(corner));

export function slice(view: FlowView, request: PictureRequests['slice']): Drawing {
  const { field, plane, contours } = request;
  const { tree } = view;
  const { grid } = tree;
  const read = view.read[field];
  const isFlat = request.flat || isPerCell(field);
  const height = grid.dimension === 3 ? heightOver(plane, view) : undefined;
  // A sketch for each leaf: one for millions of cells would spend its time in growing.
  let sketch = new Sketch();
  const surfaces: Surface[] = [];
  const outlines: Lines[] = [];
  const vertices = add(grid.blockShape, [1, 1, 1]);
  const cornerOffsets = CORNERS.map((corner) => flatten(corner, vertices));
  const pointOnEdge = new Int32Array(3 * product(vertices));

  let coarseFineSides: CoarseFineSide[] = [];

  /** Where levels meet, both sides take the finer one's value, or the picture would have a seam. */
  const smoothly = (leaf: Leaf, at: Vec3): number => {
    const finer = leaf.piece ? undefined : finerSpotAt(tree, leaf, at, coarseFineSides);
    const value = finer ? read(finer.leaf, finer.at) : Number.NaN;
    return Number.isNaN(value) ? read(leaf, at) : value;
  };

  const addPoint = (leaf: Leaf, cell: Vec3, at: Vec3): number =>
    sketch.addPoint(tree.positionOf(leaf, at), isFlat ? read(leaf, centerOfCell(cell)) : smoothly(leaf, at));

  const addWholeCell = (leaf: Leaf, cell: Vec3, loop: EdgePoint[], heights: number[]): void => {
    const first = flatten(cell, vertices);
    let ids: number[] = [];
    for (let index = loop.length - 1; index >= 0; index--) {
      const { gas, toward } = loop[index];
      const edge = 3 * (first + cornerOffsets[gas & toward]) + ((gas ^ toward) >> 1);
      if (isFlat || pointOnEdge[edge] < 0)
        pointOnEdge[edge] = addPoint(leaf, cell, placeOf(loop[index], heights, cell));
      ids.push(pointOnEdge[edge]);
    }
    if (request.meshLines) sketch.outline(ids);
    if (coarseFineSides.some((side) => touches(cell, side))) {
      const places = loop.map((point) => placeOf(point, heights, cell)).reverse();
      ids = ids.flatMap((id, index) => {
        const hanging = hangingPoints(places[index], places[(index + 1) % places.length], cell, coarseFineSides);
        return [id, ...hanging.map((at) => addPoint(leaf, cell, at))];
      });
    }
    sketch.fillAlongContours(ids);
  };

  const addCutCell = (cutCell: CutCell, section: Polygon): void => {
    const ids = positionsIn(cutCell, section).map((at) => addPoint(cutCell.leaf, cutCell.cell, at));
    sketch.fill(ids);
    // An edge that is neither on the cell's faces nor on its wall lies between two parts of the piece.
    (request.meshLines ? section : []).forEach((from, n) => {
      const next = (n + 1) % section.length;
      const isOnWall = (): boolean => depthOf(cutCell, between(from, section[next], 0.5)) > -0.005;
      if (facesAlong(from, section[next], 3) > 0 || isOnWall()) sketch.segments.push(ids[n], ids[next]);
    });
  };

  for (const leaf of tree.leaves) {
    if (height && !leafMeets(tree, leaf, height)) continue;
    pointOnEdge.fill(-1);
    coarseFineSides = coarseFineSidesOf(tree, leaf);
    const heightAt = height && ((at: Vec3): number => height(tree.positionOf(leaf, at)));
    const diagonal = norm(leaf.spacing);
    const vertexHeights: number[] = [];
    if (heightAt) forEachIndex(vertices, (vertex) => vertexHeights.push(heightAt(vertex)));
    forEachIndex(leaf.extent, (cell) => {
      const first = flatten(cell, vertices);
      if (height && Math.abs(vertexHeights[first]) > diagonal) return;
      const pieces = cutCellsAt(grid, leaf, cell);
      if (!pieces && !holdsGas(grid, leaf, cell)) return;
      const heights = height ? cornerOffsets.map((offset) => vertexHeights[first + offset]) : MID_PLANE;
      const loop = height ? outlinesOf(heights)[0]?.walls[0] : MID_LOOP;
      if (!loop) return;
      if (!pieces) return addWholeCell(leaf, cell, loop, heights);
      for (const piece of pieces) for (const section of sectionsOf(piece, heightAt)) addCutCell(piece, section);
    });
    surfaces.push(sketch.toSurface());
    if (request.meshLines) outlines.push(sketch.toLines(sketch.scalars.map(() => leaf.level)));
    sketch = new Sketch();
  }

  const surface = joinedSurfaces(surfaces);
  const smooth = (): Drawing => slice(view, { field, plane });
  return {
    surface,
    ...(request.meshLines && { meshLines: joinedLines(outlines) }),
    ...(contours && { contourLines: contoursOf((isFlat && smooth().surface) || surface, contours) }),
  };
}
