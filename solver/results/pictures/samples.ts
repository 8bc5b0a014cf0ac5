import { dot, norm, subtract, type Vec3 } from '../../case/vector.ts';
import type { Spot } from './block-tree.ts';
import { pointOf, rangeOf, Sketch } from './builders.ts';
import { depthInSolid } from './cell-shapes.ts';
import { FIELD_NAMES, type Field } from './fields.ts';
import type { FlowView } from './flow-view.ts';
import { between, type Crossing, chain, crossingsOf, heightOver } from './sections.ts';
import type { Curve, PictureRequests, Plane, PointValues } from './types.ts';
import { colouredWall } from './wall.ts';

const MOST_SAMPLES = 20_000;
/** In finest cells. A point that was picked on the drawn wall may lie just inside the interpolated one. */
export const WALL_SLACK = 0.25;

/** Undefined outside the domain, and deeper in a body than `slack` finest cells. */
export function gasSpotAt(view: FlowView, point: Vec3, slack = 0): Spot | undefined {
  const spot = view.tree.locate(point);
  if (!spot || depthInSolid(view.tree.grid, spot) > slack * view.finestSpacing) return undefined;
  return Number.isNaN(view.read.density(spot.leaf, spot.at)) ? undefined : spot;
}

export function pointValues(view: FlowView, { at }: PictureRequests['point']): PointValues {
  const spot = gasSpotAt(view, at, WALL_SLACK);
  if (!spot) return {};
  const entries = FIELD_NAMES.map((field) => [field, view.read[field](spot.leaf, spot.at)]);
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

export function wallSection(view: FlowView, { field, plane, along }: PictureRequests['wallSection']): Curve {
  const { sketch: wall } = colouredWall(view, field);
  const section = view.tree.grid.dimension === 3 ? cutByPlane(view, wall, plane) : wall;
  const points: Vec3[] = [];
  const values: number[] = [];
  for (const path of chain(section.segments)) {
    if (points.length > 0) {
      points.push(points[points.length - 1]);
      values.push(Number.NaN);
    }
    for (const id of path) {
      points.push(pointOf(section.points, id));
      values.push(section.scalars[id]);
    }
  }
  const direction = along ?? [1, 0, 0];
  return curveOf(
    points,
    points.map((point) => dot(point, direction) / norm(direction)),
    values,
  );
}

function cutByPlane(view: FlowView, { points, scalars, triangles }: Sketch, plane: Plane): Sketch {
  const height = heightOver(plane, view);
  const heights = scalars.map((_, id) => height(pointOf(points, id)));
  const section = new Sketch();
  const weld = ({ above, below, share }: Crossing): number => {
    const id = section.weld(between(pointOf(points, above), pointOf(points, below), share));
    section.scalars[id] = scalars[above] + share * (scalars[below] - scalars[above]);
    return id;
  };
  for (let first = 0; first < triangles.length; first += 3) {
    const crossings = crossingsOf(triangles.slice(first, first + 3), heights);
    if (crossings) section.segments.push(...crossings.map(weld));
  }
  return section;
}

const curveOf = (points: Vec3[], abscissa: number[], values: number[]): Curve => ({
  abscissa: new Float64Array(abscissa),
  values: new Float64Array(values),
  points: new Float32Array(points.flat()),
  range: rangeOf(values),
});
