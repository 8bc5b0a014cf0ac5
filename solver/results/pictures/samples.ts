import { norm, subtract, type Vec3 } from '../../base/vector.ts';
import type { Spot } from '../frame-tree.ts';
import { rangeOf } from './builders.ts';
import { cellAround, cutCellsAt, depthOf, holdsGas } from './cell-shapes.ts';
import { FIELD_NAMES, type Field, isWallField } from './fields.ts';
import type { FlowView } from './flow-view.ts';
import { between } from './sections.ts';
import type { Curve, PictureRequests, PointValues } from './types.ts';
import { layerValueNear } from './wall-layer.ts';

const MOST_SAMPLES = 20_000;
/** In cells: a frame's round-off. */
const ON_WALL = 1e-6;
/** In cells. A point that was picked on the wall may lie just inside it. */
export const WALL_SLACK = 0.25;

/** Undefined outside the domain, and deeper in a body than `slack` of the cells there. */
export function gasSpotAt(view: FlowView, point: Vec3, slack = 0): Spot | undefined {
  const spot = view.tree.locate(point);
  if (!spot) return undefined;
  const cell = cellAround(spot.leaf, spot.at);
  const pieces = cutCellsAt(view.tree.grid, spot.leaf, cell);
  if (pieces) {
    const depths = pieces.map((piece) => depthOf(piece, subtract(spot.at, cell)));
    const least = Math.min(...depths);
    return least > slack + ON_WALL ? undefined : { ...spot, leaf: pieces[depths.indexOf(least)].leaf };
  }
  if (slack === 0 && !holdsGas(view.tree.grid, spot.leaf, cell)) return undefined;
  return Number.isNaN(view.read.density(spot.leaf, spot.at)) ? undefined : spot;
}

export function pointValues(view: FlowView, { at, wallField }: PictureRequests['point']): PointValues {
  const spot = gasSpotAt(view, at, WALL_SLACK);
  if (!spot) return {};
  const entries = FIELD_NAMES.map((field) => [field, view.read[field](spot.leaf, spot.at)]);
  if (wallField && isWallField(wallField)) entries.push([wallField, layerValueNear(view, wallField, at)]);
  return { values: Object.fromEntries(entries) as Record<Field, number> };
}

export function alongLine(view: FlowView, { field, from, to, samples }: PictureRequests['line']): Curve {
  const length = norm(subtract(to, from));
  const count = Math.max(2, Math.min(MOST_SAMPLES, samples ?? Math.ceil((2 * length) / view.finestSpacing) + 1));
  const shares = Array.from({ length: count }, (_, index) => index / (count - 1));
  const points = shares.map((share) => between(from, to, share));
  const values = points.map((point) => {
    const spot = gasSpotAt(view, point);
    return spot ? view.read[field](spot.leaf, spot.at) : Number.NaN;
  });
  return curveOf(
    points,
    shares.map((share) => share * length),
    values,
  );
}

export const curveOf = (points: Vec3[], abscissa: number[], values: number[]): Curve => ({
  abscissa: new Float64Array(abscissa),
  values: new Float64Array(values),
  points: new Float32Array(points.flat()),
  range: rangeOf(values),
});
