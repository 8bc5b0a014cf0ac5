import { add, cross, norm, perAxis, product, subtract } from '../../../solver/base/vector.ts';
import {
  blocksAt,
  boxOf,
  extentOf,
  firstCellOf,
  gridOf,
  spacingAt,
  vertexShape,
} from '../../../solver/mesh/tree/grid.ts';
import { flatten } from '../../../solver/mesh/tree/nodes.ts';
import { forEachIndex } from '../../../solver/results/frame-tree.ts';
import { pointOf } from '../../../solver/results/pictures/builders.ts';
import { wallFromDistances } from '../../../solver/results/storage/frames-version-1.ts';
import { resolve } from '../case/support.ts';

const CORNERS = Array.from({ length: 8 }, (_, corner) => perAxis((axis) => (corner >> axis) & 1));

/**
 * A frame on [−1, 1]ⁿ made from formulas, with no solver. `state` gives density, three velocities and pressure at a
 * point, and `distance` is positive in the gas. Blocks that hold the wall, or whose box `refines` accepts, are halved.
 */
export function frameOf({ cells, levels = 0, state, distance, refines, flow }) {
  const setup = resolve({
    gas: { gasConstant: 1 },
    domain: { min: cells.map(() => -1), max: cells.map(() => 1), cells },
    flow: flow ?? { type: 'freestream', mach: 2, density: 1.4, pressure: 1 },
    refinement: { levels },
  });
  const grid = gridOf(setup);
  const used = (vector, unused = 0) => perAxis((axis) => (axis < grid.dimension ? vector[axis] : unused));
  const blocks = [];

  function place(level, index) {
    const [first, spacing] = [firstCellOf(grid, { index }), spacingAt(grid, level)];
    const extent = extentOf(grid, { level, index });
    if (extent.some((count) => count <= 0)) return;
    const positionOf = (at) => used(perAxis((axis) => grid.origin[axis] + (first[axis] + at[axis]) * spacing[axis]));
    const distances = [];
    forEachIndex(vertexShape(grid), (vertex) => distances.push(distance?.(positionOf(vertex)) ?? 1));
    const isNearWall = distance && distances.some((value) => Math.abs(value) < spacing[0]);
    if (level < levels && (isNearWall || refines?.(boxOf(grid, { level, index }), level))) {
      return forEachIndex(used([2, 2, 2], 1), (half) => place(level + 1, add(add(index, index), half)));
    }
    if (distances.every((value) => value <= 0)) return;
    const size = product(grid.blockShape);
    const values = new Float32Array(5 * size).fill(Number.NaN);
    forEachIndex(extent, (cell) => {
      const isGas = (corner) => distances[flatten(add(cell, used(corner)), vertexShape(grid))] > 0;
      if (isNearWall && !CORNERS.some(isGas)) return;
      for (const [variable, value] of state(positionOf(add(cell, [0.5, 0.5, 0.5]))).entries()) {
        values[variable * size + flatten(cell, grid.blockShape)] = value;
      }
    });
    blocks.push({
      level,
      index,
      values,
      ...(isNearWall && { wall: wallFromDistances(grid, { level, index }, distances) }),
    });
  }

  forEachIndex(blocksAt(grid, 0), (index) => place(0, index));
  return { setup, frame: { grid, time: 0, step: 0, blocks } };
}

export const pointsOf = ({ points }) => Array.from({ length: points.length / 3 }, (_, id) => pointOf(points, id));

export const groupsOf = (ids, size) =>
  Array.from({ length: ids.length / size }, (_, group) => [...ids.subarray(size * group, size * (group + 1))]);

/** Each triangle's centre, and its normal with twice its area as length. */
export const facetsOf = ({ points, triangles }) =>
  groupsOf(triangles, 3).map((ids) => {
    const [a, b, c] = ids.map((id) => pointOf(points, id));
    return {
      center: perAxis((axis) => (a[axis] + b[axis] + c[axis]) / 3),
      normal: cross(subtract(b, a), subtract(c, a)),
    };
  });

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const worst = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const areaOf = (surface) => sum(facetsOf(surface).map(({ normal }) => norm(normal) / 2));

export const lengthOf = ({ points, segments }) =>
  sum(groupsOf(segments, 2).map(([from, to]) => norm(subtract(pointOf(points, to), pointOf(points, from)))));

/** The directed edges that no triangle runs along the other way: none on a closed, consistently wound surface. */
export function openEdgesOf({ triangles }) {
  const edges = groupsOf(triangles, 3).flatMap(([a, b, c]) => [
    [a, b],
    [b, c],
    [c, a],
  ]);
  const known = new Set(edges.map(String));
  return edges.filter(([from, to]) => !known.has(`${to},${from}`));
}
