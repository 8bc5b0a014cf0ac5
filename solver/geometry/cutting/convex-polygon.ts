import { type Axis, cross, dot, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';

/** Flat and convex. */
export type Polygon = Vec3[];

/** The points whose product with the unit `normal` is `offset`. */
export interface Plane {
  normal: Vec3;
  offset: number;
}

export type Halves = [below: Polygon | undefined, above: Polygon | undefined];

const ROUND_OFF = 1e-13;

export const heightOver = ({ normal, offset }: Plane, point: Vec3): number => dot(normal, point) - offset;

export const planeThrough = (point: Vec3, normal: Vec3): Plane => ({ normal, offset: dot(normal, point) });

export const reversedPlane = ({ normal, offset }: Plane): Plane => ({ normal: scaled(normal, -1), offset: -offset });

/** Always from the end that is below, so that both polygons of an edge find the same point. */
function crossing(below: Vec3, above: Vec3, depth: number, height: number): Vec3 {
  const share = depth / (depth - height);
  return [
    below[0] + share * (above[0] - below[0]),
    below[1] + share * (above[1] - below[1]),
    below[2] + share * (above[2] - below[2]),
  ];
}

function splitByHeights(polygon: Polygon, heights: number[], settle?: (point: Vec3) => void): Halves {
  if (!heights.some((height) => height > 0)) return [polygon, undefined];
  if (!heights.some((height) => height < 0)) return [undefined, polygon];
  const below: Polygon = [];
  const above: Polygon = [];
  for (let from = polygon.length - 1, to = 0; to < polygon.length; from = to++) {
    if (heights[from] * heights[to] < 0) {
      const low = heights[from] < 0 ? from : to;
      const high = from + to - low;
      const point = crossing(polygon[low], polygon[high], heights[low], heights[high]);
      settle?.(point);
      below.push(point);
      above.push(point);
    }
    if (heights[to] <= 0) below.push(polygon[to]);
    if (heights[to] >= 0) above.push(polygon[to]);
  }
  return [below, above];
}

/** A polygon that lies in the plane counts as below it. */
export function splitByPlane(polygon: Polygon, plane: Plane): Halves {
  const heights = polygon.map((point) => {
    const height = heightOver(plane, point);
    return Math.abs(height) < ROUND_OFF ? 0 : height;
  });
  return splitByHeights(polygon, heights);
}

/** The new points lie exactly at `place`. */
export function splitAlongAxis(polygon: Polygon, axis: Axis, place: number): Halves {
  const heights = polygon.map((point) => point[axis] - place);
  return splitByHeights(polygon, heights, (point) => {
    point[axis] = place;
  });
}

/** The part that is below every plane. */
export function clipped(polygon: Polygon, planes: readonly Plane[]): Polygon | undefined {
  let rest: Polygon | undefined = polygon;
  for (let n = 0; rest && n < planes.length; n++) [rest] = splitByPlane(rest, planes[n]);
  return rest;
}

/** An area, and where its middle is. `vector` is as long as the area, and sees the polygon wound anticlockwise. */
export interface Patch {
  vector: Vec3;
  area: number;
  centroid: Vec3;
}

/** Written out by components, since meshing calls it for every fragment and its vectors would all be garbage. */
export function patchOf(polygon: Polygon): Patch {
  const first = polygon[0];
  const vector: Vec3 = [0, 0, 0];
  const centroid: Vec3 = [0, 0, 0];
  let area = 0;
  for (let n = 2; n < polygon.length; n++) {
    const b = polygon[n - 1];
    const c = polygon[n];
    const x = (b[1] - first[1]) * (c[2] - first[2]) - (b[2] - first[2]) * (c[1] - first[1]);
    const y = (b[2] - first[2]) * (c[0] - first[0]) - (b[0] - first[0]) * (c[2] - first[2]);
    const z = (b[0] - first[0]) * (c[1] - first[1]) - (b[1] - first[1]) * (c[0] - first[0]);
    const size = Math.sqrt(x * x + y * y + z * z) / 2;
    area += size;
    vector[0] += x / 2;
    vector[1] += y / 2;
    vector[2] += z / 2;
    for (let axis = 0; axis < 3; axis++) centroid[axis] += (size * (b[axis] + c[axis] - 2 * first[axis])) / 3;
  }
  for (let axis = 0; axis < 3; axis++) centroid[axis] = area > 0 ? first[axis] + centroid[axis] / area : first[axis];
  return { vector, area, centroid };
}

export const perimeterOf = (polygon: Polygon): number =>
  polygon.reduce((sum, point, n) => sum + norm(subtract(point, polygon[(n + 1) % polygon.length])), 0);

/** An edge shorter than this has no direction to speak of. */
const SHORTEST_EDGE = 1e-11;

/** The planes through the polygon's edges and along `normal`, facing away from it. */
export function sidesOf(polygon: Polygon, normal: Vec3): Plane[] {
  const turn = Math.sign(dot(patchOf(polygon).vector, normal)) || 1;
  return polygon.flatMap((point, n) => {
    const outwards = cross(subtract(polygon[(n + 1) % polygon.length], point), normal);
    const length = norm(outwards);
    return length > SHORTEST_EDGE ? planeThrough(point, scaled(outwards, turn / length)) : [];
  });
}

/** Divides a polygon into the part that `cover` hides, as seen along `normal`, and convex parts for the rest. */
export function dividedBy(polygon: Polygon, cover: Polygon, normal: Vec3): { hidden?: Polygon; rest: Polygon[] } {
  const sides = sidesOf(cover, normal);
  const rest: Polygon[] = [];
  let hidden: Polygon | undefined = sides.length < 3 ? undefined : polygon;
  for (let n = 0; hidden && n < sides.length; n++) {
    const [inside, outside]: Halves = splitByPlane(hidden, sides[n]);
    if (outside) rest.push(outside);
    hidden = inside;
  }
  return hidden ? { hidden, rest } : { rest: [polygon] };
}
