import { AXES, type Axis, add, cross, dot, norm, perAxis, scaled, subtract, type Vec3 } from '../case/vector.ts';
import { cornerPosition, gasFraction } from './cut-shape-polygons.ts';
import { FACE_CORNERS } from './cut-shape-topology.ts';
import { firstCellOf, vertexShape } from './grid.ts';
import type { Cell, Mesh } from './mesh.ts';
import { flatten } from './nodes.ts';

/** A cut cell's slopes are the sum over its neighbours of `weight` times their difference from it. */
export interface Neighbour {
  cell: Cell;
  weight: Vec3;
}

interface Nearby {
  cell: Cell;
  /** In whole cells, counted on through a periodic side. */
  shift: Vec3;
}

/** A fit whose weights add up to more has too little gas round it to be trusted, as in a crack. */
const GREATEST_WEIGHTS = 8;

/** The cell, and those within two steps of it through open faces. A row of slivers has a second row beyond it. */
function cellsNear(mesh: Mesh, cell: Cell): Nearby[] {
  const found: Nearby[] = [{ cell, shift: [0, 0, 0] }];
  const ids = new Set([cell.id]);
  for (let step = 0, first = 0; step < 2; step++) {
    const ring = found.slice(first);
    first = found.length;
    for (const from of ring) {
      for (let face = 0; face < 2 * mesh.grid.dimension; face++) {
        const next = from.cell.shape.apertures[face] > 0 && mesh.neighbourOf(from.cell, (face >> 1) as Axis, face & 1);
        if (!next || ids.has(next.id)) continue;
        const shift: Vec3 = [...from.shift];
        shift[face >> 1] += 2 * (face & 1) - 1;
        ids.add(next.id);
        found.push({ cell: next, shift });
      }
    }
  }
  return found;
}

/**
 * A least-squares plane through the centroids, weighted by volume squared. It need not pass through the cell's
 * own value: a tiny cell whose slopes followed that would feed on itself.
 */
export function stencilOf(mesh: Mesh, cell: Cell): Neighbour[] {
  const members = cellsNear(mesh, cell).map((near) => {
    const at = subtract(add(near.shift, near.cell.shape.centroid), cell.shape.centroid);
    return { cell: near.cell, at, mass: near.cell.shape.volumeFraction ** 2 };
  });
  const total = members.reduce((sum, { mass }) => sum + mass, 0);
  const middle = members.reduce<Vec3>((sum, { at, mass }) => add(sum, scaled(at, mass / total)), [0, 0, 0]);
  const arms = members.map(({ at }) => subtract(at, middle));
  const [x, y, z] = AXES.map((axis) =>
    axis < mesh.grid.dimension
      ? arms.reduce<Vec3>((sum, arm, n) => add(sum, scaled(arm, members[n].mass * arm[axis])), [0, 0, 0])
      : perAxis((other) => Number(other === axis)),
  );
  const inverse = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scaled(row, 1 / dot(x, cross(y, z))));
  const neighbours = members.map((member, n) => ({
    cell: member.cell,
    weight: perAxis((axis) => (axis < mesh.grid.dimension ? member.mass * dot(inverse[axis], arms[n]) : 0)),
  }));
  const isSound = neighbours.reduce((sum, { weight }) => sum + norm(weight), 0) <= GREATEST_WEIGHTS;
  return isSound ? neighbours.slice(1) : [];
}

/** The middle of the open part of face number `face`, in the unit cube. */
export function faceCentroidOf(mesh: Mesh, { at, block, shape }: Cell, face: number): Vec3 {
  const { grid } = mesh;
  const middle = perAxis((axis) => (axis === face >> 1 ? face & 1 : 0.5));
  const distances = mesh.shapesOf(block)?.distances;
  if (!distances || shape.apertures[face] === 1) return middle;

  const within = subtract(at, firstCellOf(grid, block));
  const corners = FACE_CORNERS[face].map(cornerPosition).map((point) => {
    const vertex = perAxis((axis) => (axis < grid.dimension ? within[axis] + point[axis] : 0));
    return { point, distance: distances[flatten(vertex, vertexShape(grid))] };
  });
  const outline = corners.flatMap((corner, n) => {
    const next = corners[(n + 1) % 4];
    const [gas, solid] = corner.distance > 0 ? [corner, next] : [next, corner];
    const kept = corner.distance > 0 ? [corner.point] : [];
    if (gas.distance <= 0 || solid.distance > 0) return kept;
    return [
      ...kept,
      add(gas.point, scaled(subtract(solid.point, gas.point), gasFraction(gas.distance, solid.distance))),
    ];
  });
  let [area, moment]: [number, Vec3] = [0, [0, 0, 0]];
  for (let last = 2; last < outline.length; last++) {
    const [a, b, c] = [outline[0], outline[last - 1], outline[last]];
    const piece = norm(cross(subtract(b, a), subtract(c, a)));
    area += piece;
    moment = add(moment, scaled(add(a, add(b, c)), piece / 3));
  }
  return area > 0 ? scaled(moment, 1 / area) : outline[0];
}
