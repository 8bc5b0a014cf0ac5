import { dot, norm, perAxis, tangentialPart, type Vec3 } from '../../base/vector.ts';
import type { Panel, WallFlow } from '../../boundary-layer/panel.ts';
import { type BoundaryLayerOptions, copiesOf, type Setup } from '../../case/setup.ts';
import type { Polygon } from '../../geometry/cutting/convex-polygon.ts';
import type { Grid } from '../../mesh/tree/grid.ts';

/** Of a cell, so that a panel that is a mere line still has a friction. */
const LEAST_LENGTH = 0.02;

export function extentAlong(points: Vec3[], direction: Vec3): [least: number, most: number] {
  const places = points.map((point) => dot(point, direction));
  return [places.reduce((a, b) => Math.min(a, b), Infinity), places.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The extent along the flow of some polygons in a cell's unit cube. */
export function lengthAlongFlow(polygons: Polygon[], spacing: Vec3, normal: Vec3, velocity: Vec3): number {
  const along = tangentialPart(velocity, normal);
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
