import { dot, norm, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import type { Panel, WallFlow } from '../../boundary-layer/panel.ts';
import { type BoundaryLayerOptions, copiesOf, type Setup } from '../../case/setup.ts';
import { type Polygon, patchOf } from '../../geometry/cutting/convex-polygon.ts';
import { unpackWalls } from '../../geometry/cutting/packed-walls.ts';
import type { Cell } from '../../mesh/mesh.ts';
import { type Grid, spacingAt } from '../../mesh/tree/grid.ts';
import { gatherRecords } from '../../parallel/communicator.ts';
import type { Field } from '../../stepping/field.ts';
import type { WallSurface } from '../../stepping/wall-surface.ts';

/** Of a cell, so that a panel that is a mere line still has a friction. */
const LEAST_LENGTH = 0.02;

export function extentAlong(points: Vec3[], direction: Vec3): [least: number, most: number] {
  const places = points.map((point) => dot(point, direction));
  return [places.reduce((a, b) => Math.min(a, b), Infinity), places.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The extent along the flow of some polygons in a cell's unit cube. */
export function lengthAlongFlow(polygons: Polygon[], spacing: Vec3, normal: Vec3, velocity: Vec3): number {
  const along = subtract(velocity, scaled(normal, dot(velocity, normal)));
  const stretched = perAxis((axis) => (along[axis] * spacing[axis]) / (norm(along) || 1));
  const [least, most] = extentAlong(polygons.flat(), stretched);
  return Math.max(most - least, LEAST_LENGTH * Math.min(spacing[0], spacing[1]));
}

export function wallFlowOf(setup: Setup, options: BoundaryLayerOptions, { spacing }: Grid, panels: Panel[]): WallFlow {
  const { gas, ambient, dimension, axisymmetric, windAxes, symmetry = [], reference } = setup;
  return {
    gas,
    ambient,
    dimension,
    axisymmetric,
    panels,
    spacing,
    stream: windAxes?.drag ?? [1, 0, 0],
    copies: copiesOf(setup),
    mirrors: [...symmetry, ...(reference.mirrors ?? [])],
    options,
  };
}

/** For each facet of a cell, the polygons of its wall that face most nearly as that does. */
function polygonsByFacet({ shape: { facets, walls } }: Cell): Polygon[][] {
  const groups = facets.map((): Polygon[] => []);
  for (const polygon of unpackWalls(walls)) {
    const cosines =
      facets.length === 1 ? [1] : facets.map(({ vector }) => dot(vector, patchOf(polygon).vector) / norm(vector));
    groups[cosines.indexOf(Math.max(...cosines))]?.push(polygon);
  }
  return groups;
}

const WIDTH = 15;

/** Collective. Every rank gets every facet of the wall, in one order, with the pressure that the force is made of. */
export function gatherPanels(field: Field, wall: WallSurface): Panel[] {
  const { mesh } = field;
  const pressures = wall.pressures();
  const values: number[] = [];
  for (const block of field.ownBlocks().filter(({ atWall }) => atWall)) {
    const { level } = block;
    const primitives = field.primitives(block);
    for (const cell of mesh.cutCellsIn(block)) {
      const [density, u, v, w, pressure] = primitives.map((variable) => variable[cell.slot]);
      const [records, polygons] = [wall.recordsOf(cell), polygonsByFacet(cell)];
      cell.shape.facets.forEach((facet, n) => {
        const vector = mesh.wallVector(cell, facet);
        if (norm(vector) === 0) return;
        const length = lengthAlongFlow(polygons[n], spacingAt(mesh.grid, level), scaled(vector, 1 / norm(vector)), [
          u,
          v,
          w,
        ]);
        const wallPressure = pressures[records[n]];
        values.push(cell.id, ...mesh.pointIn(cell, facet.centroid), ...vector, length, level, wallPressure);
        values.push(density, u, v, w, pressure);
      });
    }
  }
  return gatherRecords(field.communicator, values, WIDTH).map((record): Panel => {
    const [, x, y, z, a, b, c, length, level, wallPressure, density, u, v, w, pressure] = record;
    const area = norm([a, b, c]);
    const at: Vec3 = [x, y, field.setup.dimension === 3 ? z : 0];
    return {
      at,
      normal: scaled([a, b, c], -1 / area),
      area,
      length,
      level,
      wallPressure,
      gas: { density, velocity: [u, v, w], pressure },
    };
  });
}
