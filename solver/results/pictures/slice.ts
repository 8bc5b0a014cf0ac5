import { add, norm, product, scaled, type Vec3 } from '../../case/vector.ts';
import { cornerPosition, cutPolygons } from '../../mesh/cut-shape-polygons.ts';
import type { EdgePoint } from '../../mesh/cut-shape-topology.ts';
import { leafMeets } from './block-outlines.ts';
import { centerOfCell, forEachIndex, type Leaf, offsetOf } from './block-tree.ts';
import { joinedLines, joinedSurfaces, PointSet, pointOf, Sketch } from './builders.ts';
import { holdsGas, isOnTop, outlinesOf, placeOf, solidCorners } from './cell-shapes.ts';
import { contoursOf } from './contours.ts';
import { type FlowView, isPerCell } from './flow-view.ts';
import { type CoarseFineSide, coarseFineSidesOf, hangingPoints, touches } from './hanging-points.ts';
import { between, type Crossing, chain, crossingsOf, type Height, heightOver } from './sections.ts';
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
  const cornerOffsets = CORNERS.map((corner) => offsetOf(vertices, corner));
  const pointOnEdge = new Int32Array(3 * product(vertices));

  const addPoint = (leaf: Leaf, cell: Vec3, at: Vec3): number =>
    sketch.addPoint(tree.positionOf(leaf, at), read(leaf, isFlat ? centerOfCell(cell) : at));

  const addWholeCell = (
    leaf: Leaf,
    cell: Vec3,
    loop: EdgePoint[],
    heights: number[],
    coarseFineSides: CoarseFineSide[],
  ): void => {
    const first = offsetOf(vertices, cell);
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
    sketch.fill(ids);
  };

  // The section of a cut cell need not be convex, so it is filled from its middle.
  const addCutCell = (leaf: Leaf, cell: Vec3, loop: Vec3[]): void => {
    const ids = loop.map((at) => addPoint(leaf, cell, at));
    const middle = addPoint(leaf, cell, scaled(loop.reduce(add), 1 / loop.length));
    for (const [index, id] of ids.entries()) sketch.fill([middle, id, ids[(index + 1) % ids.length]]);
    if (request.meshLines) sketch.outline(ids);
  };

  for (const leaf of tree.leaves) {
    if (height && !leafMeets(tree, leaf, height)) continue;
    pointOnEdge.fill(-1);
    const coarseFineSides = coarseFineSidesOf(tree, leaf);
    const heightAt = height && ((at: Vec3): number => height(tree.positionOf(leaf, at)));
    const diagonal = norm(leaf.spacing);
    const vertexHeights: number[] = [];
    if (heightAt) forEachIndex(vertices, (vertex) => vertexHeights.push(heightAt(vertex)));
    forEachIndex(leaf.extent, (cell) => {
      const first = offsetOf(vertices, cell);
      if (!holdsGas(grid, leaf, cell) || (height && Math.abs(vertexHeights[first]) > diagonal)) return;
      const heights = height ? cornerOffsets.map((offset) => vertexHeights[first + offset]) : MID_PLANE;
      const loop = height ? outlinesOf(heights)[0]?.walls[0] : MID_LOOP;
      if (!loop) return;
      const corners = solidCorners(grid, leaf, cell);
      if (!corners) return addWholeCell(leaf, cell, loop, heights, coarseFineSides);
      const loops = heightAt ? sectionOfCutCell(corners, cell, heightAt) : flatCutCell(corners, cell);
      for (const part of loops) addCutCell(leaf, cell, part);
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

/** The gas of a cut cell in 1D or 2D, anticlockwise. */
export function flatCutCell(corners: number[], cell: Vec3): Vec3[][] {
  const faces = outlinesOf(corners).flatMap((piece) => piece.faces.filter((face) => face.every(isOnTop)));
  return faces.map((face) => face.map((point) => add(placeOf(point, corners, cell), [0, 0, -0.5])));
}

/** Cuts the same polyhedron that the solver takes its volume fraction from. */
function sectionOfCutCell(corners: number[], cell: Vec3, heightAt: Height): Vec3[][] {
  const { faces, walls } = cutPolygons(corners);
  const section = new PointSet();
  const segments: number[] = [];
  for (const polygon of [...faces, ...walls]) {
    const places = polygon.map((point) => add(cell, point));
    const weld = ({ above, below, share }: Crossing): number =>
      section.weld(between(places[above], places[below], share));
    const crossings = crossingsOf([...places.keys()], places.map(heightAt));
    if (crossings) segments.push(...crossings.map(weld));
  }
  return chain(segments).map((loop) => loop.slice(1).map((id) => pointOf(section.points, id)));
}
