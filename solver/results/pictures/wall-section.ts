import { dot, norm, subtract, type Vec3 } from '../../base/vector.ts';
import { unit } from '../../geometry/triangles.ts';
import { pointOf, Sketch } from './builders.ts';
import type { FlowView } from './flow-view.ts';
import { curveOf, WALL_SLACK } from './samples.ts';
import { between, type Crossing, chain, crossingsOf, heightOver } from './sections.ts';
import type { Curve, PictureRequests, Plane } from './types.ts';
import { colouredWall } from './wall.ts';

export function wallSection(view: FlowView, { field, plane, along }: PictureRequests['wallSection']): Curve {
  const { sketch: wall } = colouredWall(view, field);
  const section = view.tree.grid.dimension === 3 ? cutByPlane(view, wall, plane) : wall;
  const points: Vec3[] = [];
  const values: number[] = [];
  for (const path of joinedUp(chain(section.segments), section.points, view)) {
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

/** Paths break at a knife edge, and where the polygons of two cells do not share their points. */
function joinedUp(paths: number[][], points: number[], { tree, finestSpacing }: FlowView): number[][] {
  const gap = (from: number[], to: number[]): number =>
    norm(subtract(pointOf(points, from[from.length - 1]), pointOf(points, to[0])));
  const headingOf = (from: number, to: number): Vec3 => unit(subtract(pointOf(points, to), pointOf(points, from)));
  // Of two paths that start at one place, the one that turns back is the other side of a sheet.
  const costOf = (from: number[], to: number[]): number =>
    gap(from, to) -
    0.01 * finestSpacing * dot(headingOf(from[from.length - 2], from[from.length - 1]), headingOf(to[0], to[1]));
  const reachAt = (id: number): number =>
    WALL_SLACK * (tree.locate(pointOf(points, id))?.leaf.spacing[0] ?? finestSpacing);

  const waiting = new Set(paths);
  const joined: number[][] = [];
  for (const path of waiting) {
    while (path[0] !== path[path.length - 1]) {
      const next = [...waiting, ...joined].reduce((best, other) =>
        costOf(path, other) < costOf(path, best) ? other : best,
      );
      if (gap(path, next) > reachAt(next[0])) break;
      path.push(...(next === path ? [path[0]] : next));
      waiting.delete(next);
      if (joined.includes(next)) joined.splice(joined.indexOf(next), 1);
    }
    waiting.delete(path);
    joined.push(path);
  }
  return joined;
}

function cutByPlane(view: FlowView, { points, scalars, triangles }: Sketch, plane: Plane): Sketch {
  const height = heightOver(plane, view);
  const heights = scalars.map((_, id) => height(pointOf(points, id)));
  const section = new Sketch();
  const onEdges = new Map<number, number>();
  const weld = ({ above, below, share }: Crossing): number => {
    const edge = above * scalars.length + below;
    const value = scalars[above] + share * (scalars[below] - scalars[above]);
    const id =
      onEdges.get(edge) ?? section.addPoint(between(pointOf(points, above), pointOf(points, below), share), value);
    onEdges.set(edge, id);
    return id;
  };
  for (let first = 0; first < triangles.length; first += 3) {
    const crossings = crossingsOf(triangles.slice(first, first + 3), heights);
    if (crossings) section.segments.push(...crossings.map(weld));
  }
  return section;
}
