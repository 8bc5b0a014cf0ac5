import {
  type Axis,
  add,
  type Box,
  cross,
  norm,
  perAxis,
  product,
  scaled,
  subtract,
  type Vec3,
} from '../../base/vector.ts';
import type { Lattice } from '../lattice/lattice.ts';
import type { ModelBody } from '../model.ts';
import { someNearBox } from '../search/in-box.ts';
import { passagesUpTo } from '../search/winding.ts';
import { SHEET, wallOf } from '../surface.ts';
import { cornersOf } from '../triangles.ts';
import { TOUCHING } from './carve-cell.ts';
import { type Polygon, splitAlongAxis } from './convex-polygon.ts';
import type { Fragment } from './piece.ts';

/** Some cells of a lattice. */
export interface Window {
  lattice: Lattice;
  /** The finest level's cells along one of these. */
  subdivisions: number;
  first: Vec3;
  count: Vec3;
}

/** A point that is given in cells from the window's corner, in metres. It is 0 on the axes that the case does not use. */
export const pointIn = ({ lattice, first }: Window, at: Vec3): Vec3 =>
  perAxis((axis) =>
    axis < lattice.dimension ? lattice.origin[axis] + (first[axis] + at[axis]) * lattice.spacing[axis] : 0,
  );

/** In metres, widened by some cells. */
export const boxRound = (window: Window, margin: number): Box => ({
  min: pointIn(window, [-margin, -margin, -margin]),
  max: pointIn(window, add(window.count, [margin, margin, margin])),
});

/** Round-off must not decide which cell a face on a grid plane is in. Every level moves a point alike. */
function inCells({ lattice, subdivisions, first }: Window, axis: Axis, coordinate: number): number {
  const exact = (coordinate - lattice.origin[axis]) / lattice.spacing[axis];
  const plane = Math.round(exact * subdivisions) / subdivisions;
  return (Math.abs(exact - plane) < TOUCHING / subdivisions ? plane : exact) - first[axis];
}

const upright = ([x0, y0]: number[], [x1, y1]: number[]): Polygon => [
  [x0, y0, 0],
  [x1, y1, 0],
  [x1, y1, 1],
  [x0, y0, 1],
];

/** Visits a body's faces near a window, in its cells and wound outwards. In 1D and 2D they span the unused axes. */
function forEachFace(window: Window, body: ModelBody, visit: (face: Polygon, triangle: number) => void): void {
  const [{ dimension }, surface] = [window.lattice, wallOf(body)];
  if (dimension === 1) {
    for (const { x, step, triangle } of passagesUpTo(surface, [body.bounds.max[0] + 1, 0, 0])) {
      const place = inCells(window, 0, x);
      visit(upright([place, step > 0 ? 1 : 0], [place, step > 0 ? 0 : 1]), triangle);
    }
    return;
  }
  const placed = (at: Vec3): Vec3 => [inCells(window, 0, at[0]), inCells(window, 1, at[1]), inCells(window, 2, at[2])];
  someNearBox(surface, boxRound(window, TOUCHING), (triangle) => {
    const corners = cornersOf(surface, triangle);
    if (dimension === 3) visit(corners.map(placed), triangle);
    // Of a strip's two triangles, this one has the whole segment as its lower edge.
    else if (corners[1][2] < 0) visit(upright(placed(corners[0]), placed(corners[1])), triangle);
    return false;
  });
}

/** Visits the part of a polygon in each layer of cells. One that lies between two layers is in both. */
function forEachLayer(
  polygon: Polygon,
  axis: Axis,
  count: number,
  visit: (part: Polygon, layer: number) => void,
): void {
  let low = Infinity;
  let high = -Infinity;
  for (let n = 0; n < polygon.length; n++) {
    low = Math.min(low, polygon[n][axis]);
    high = Math.max(high, polygon[n][axis]);
  }
  if (low === high && Number.isInteger(low)) {
    for (const layer of [low - 1, low]) if (layer >= 0 && layer < count) visit(polygon, layer);
    return;
  }
  if (high <= 0) return;
  let rest = low < 0 ? splitAlongAxis(polygon, axis, 0)[1] : polygon;
  for (let layer = Math.max(0, Math.floor(low)); rest && layer < count; layer++) {
    if (high <= layer + 1) {
      visit(rest, layer);
      return;
    }
    const halves = splitAlongAxis(rest, axis, layer + 1);
    if (halves[0]) visit(halves[0], layer);
    rest = halves[1];
  }
}

/** Visits the part of a polygon in each of some cells, in that cell's unit cube. They are numbered with x fastest. */
export function forEachCellOf(whole: Polygon, count: Vec3, visit: (part: Polygon, cell: number) => void): void {
  forEachLayer(whole, 0, count[0], (slab, i) =>
    forEachLayer(slab, 1, count[1], (rod, j) =>
      forEachLayer(rod, 2, count[2], (own, k) => {
        const part = own.map((point): Vec3 => [point[0] - i, point[1] - j, point[2] - k]);
        visit(part, i + count[0] * (j + count[1] * k));
      }),
    ),
  );
}

/** The fragments of the bodies' surfaces in each cell of the window that has any, x fastest. */
export function fragmentsIn(window: Window, bodies: readonly ModelBody[]): Fragment[][] {
  const cells = new Array<Fragment[]>(product(window.count));
  bodies.forEach((body, index) => {
    forEachFace(window, body, (face, triangle) => {
      if (!body.invert) face.reverse();
      const vector = cross(subtract(face[1], face[0]), subtract(face[2], face[0]));
      if (norm(vector) === 0) return;
      const normal = scaled(vector, 1 / norm(vector));
      const isSheet = wallOf(body).parts[triangle] === SHEET;
      const part = wallOf(body).parts[triangle] * bodies.length + index;
      forEachCellOf(face, window.count, (polygon, cell) => {
        cells[cell] ??= [];
        cells[cell].push({ polygon, normal, isSheet, part });
      });
    });
  });
  return cells;
}
