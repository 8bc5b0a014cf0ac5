import { AXES, add, cross, dot, norm, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { type Polygon, patchOf } from '../../geometry/cutting/convex-polygon.ts';
import { unpackWalls } from '../../geometry/cutting/packed-walls.ts';
import { type CutCell, centerOfCell } from '../frame-tree.ts';
import { meanOf, PointSet, pointOf, Sketch } from './builders.ts';
import { facesAlong, positionsIn } from './cell-shapes.ts';
import { type Field, isWallField } from './fields.ts';
import type { FlowView } from './flow-view.ts';
import type { Drawing, PictureRequests, Surface } from './types.ts';
import { clipForDrawing, layerValueAt } from './wall-layer.ts';

/** Some of a piece's wall: a polygon, anticlockwise as seen from the gas; in 1D and 2D a segment. */
export interface WallPolygon {
  ids: number[];
  /** The same points, in the cell's unit cube. */
  corners: Polygon;
  /** Towards the gas, in the same cube. */
  normal: Vec3;
  cutCell: CutCell;
}

export interface WallSketch {
  sketch: Sketch;
  polygons: WallPolygon[];
  /** For each point, towards the gas. */
  normals: Vec3[];
}

/** Walls whose normals have a cosine below this are the two sides of something thin, and share no point. */
const OPPOSED = -0.5;
/** In cells: how far each side of a thin wall is drawn from it, so that neither shows through the other. */
const LIFT = 2e-3;

/** In 1D and 2D a wall stands upright in its cell, and its edge at the top is the segment. */
function topEdgeOf(polygon: Polygon): Polygon {
  const from = polygon.findIndex((point, n) => point[2] === 1 && polygon[(n + 1) % polygon.length][2] === 1);
  const count = polygon.filter((point) => point[2] === 1).length;
  return from < 0 || count < 2 ? [] : [polygon[from], polygon[(from + 1) % polygon.length]];
}

/** Polygons on the same side of the wall share their points, which are in the sketch. */
export function wallPolygons({ tree, cutCells }: FlowView): WallSketch {
  const sketch = new Sketch();
  const polygons: WallPolygon[] = [];
  const normals: Vec3[] = [];
  const places = new PointSet();
  const idsAtPlace: number[][] = [];

  function weld(point: Vec3, normal: Vec3): number {
    const place = places.weld(point);
    idsAtPlace[place] ??= [];
    const known = idsAtPlace[place].find((id) => dot(normals[id], normal) > OPPOSED);
    if (known !== undefined) return known;
    idsAtPlace[place].push(sketch.count);
    normals.push(normal);
    return sketch.add(point);
  }

  for (const cutCell of cutCells) {
    for (const polygon of unpackWalls(cutCell.walls)) {
      const { vector, area } = patchOf(polygon);
      const corners = tree.grid.dimension < 3 ? topEdgeOf(polygon.reverse()) : polygon.reverse();
      if (area === 0 || corners.length === 0) continue;
      const normal = scaled(vector, -1 / area);
      const ids = positionsIn(cutCell, corners).map((at) => weld(tree.positionOf(cutCell.leaf, at), normal));
      polygons.push({ ids, corners, normal, cutCell });
    }
  }
  return { sketch, polygons, normals };
}

/** A point's value is the mean over the pieces round it, weighted by the nearness of their walls' middles. */
export function colouredWall(view: FlowView, field: Field): WallSketch {
  const wall = wallPolygons(view);
  const { sketch, polygons } = wall;
  const sums = new Float64Array(sketch.count);
  const weights = new Float64Array(sketch.count);
  for (const { ids, normal, cutCell } of polygons) {
    const value = isWallField(field)
      ? layerValueAt(view, field, cutCell, normal)
      : view.read[field](cutCell.leaf, centerOfCell(cutCell.cell));
    const middle = meanOf(sketch.points, ids);
    for (const id of ids) {
      const weight = 1 / (norm(subtract(pointOf(sketch.points, id), middle)) + 1e-9 * view.finestSpacing);
      sums[id] += weight * value;
      weights[id] += weight;
    }
    if (ids.length === 2) sketch.segments.push(...ids);
    else sketch.fill(ids);
  }
  for (let id = 0; id < sums.length; id++) sketch.scalars.push(sums[id] / weights[id]);
  return wall;
}

function liftThinWalls({ sketch, polygons, normals }: WallSketch): void {
  const isLifted = new Uint8Array(sketch.count);
  for (const { ids, cutCell } of polygons) {
    for (const id of cutCell.isIsolated ? ids.filter((each) => !isLifted[each]) : []) {
      isLifted[id] = 1;
      for (let axis = 0; axis < 3; axis++)
        sketch.points[3 * id + axis] += LIFT * cutCell.leaf.spacing[axis] * normals[id][axis];
    }
  }
}

/** In cells. */
const SEAM_WIDTH = 0.06;
/** The cosine between the wall's normal and that of a cell's face, above which the wall grazes that face. */
const GRAZING = 0.5;

/** A frame keeps each cell's wall in a few polygons, and where the wall grazes a face, those of two cells do not quite meet. */
function seamsOf({ sketch, polygons }: WallSketch): Surface {
  const edgeOf = (from: number, to: number): number => from * sketch.count + to;
  const edges = new Set(polygons.flatMap(({ ids }) => ids.map((id, n) => edgeOf(id, ids[(n + 1) % ids.length]))));
  const seams = new Sketch();
  for (const { ids, corners, normal, cutCell } of polygons) {
    ids.forEach((from, n) => {
      const next = (n + 1) % ids.length;
      const isOnGrazedFace = AXES.some(
        (axis) =>
          Math.abs(normal[axis]) > GRAZING && corners[n][axis] === corners[next][axis] && corners[n][axis] % 1 === 0,
      );
      const outwards = cross(subtract(corners[next], corners[n]), normal);
      if (!isOnGrazedFace || norm(outwards) === 0 || edges.has(edgeOf(ids[next], from))) return;
      const shift = perAxis((axis) => (SEAM_WIDTH * cutCell.leaf.spacing[axis] * outwards[axis]) / norm(outwards));
      const copy = (id: number, by: Vec3): number =>
        seams.addPoint(add(pointOf(sketch.points, id), by), sketch.scalars[id]);
      seams.fill([copy(from, [0, 0, 0]), copy(from, shift), copy(ids[next], shift), copy(ids[next], [0, 0, 0])]);
    });
  }
  return seams.toSurface();
}

export function wall(view: FlowView, { field, meshLines }: PictureRequests['wall']): Drawing {
  const coloured = colouredWall(view, field);
  clipForDrawing(field, coloured.sketch.scalars);
  const { sketch, polygons } = coloured;
  liftThinWalls(coloured);
  if (view.tree.grid.dimension < 3) return { lines: sketch.toLines() };
  const drawing = { surface: sketch.toSurface(), seams: seamsOf(coloured) };
  if (!meshLines) return drawing;
  const levels: number[] = [];
  for (const { ids, corners, cutCell } of polygons) {
    ids.forEach((id, n) => {
      const next = (n + 1) % ids.length;
      levels[id] = cutCell.leaf.level;
      if (facesAlong(corners[n], corners[next], 3) > 0) sketch.segments.push(id, ids[next]);
    });
  }
  return { ...drawing, meshLines: sketch.toLines(levels) };
}
