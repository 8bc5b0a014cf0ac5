import { add, type Box, norm, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import type { ModelBody } from '../model.ts';
import { passagesUpTo } from '../search/winding.ts';
import { isEnclosed, isInLine, SHEET, wallOf } from '../surface.ts';
import { areaVector, boundsOf, coneVolume, cornersOf, pointAt, type Triangles } from '../triangles.ts';
import { normalOf, type Scene, type SurfacePoint } from './scene.ts';

/** A place on one side of a surface, which stands for an equal share of its body's area. */
export interface Station extends SurfacePoint {
  area: number;
}

/** Many bodies share a total, so that the cost grows no faster than they do. */
const STATIONS = { most: 4000, least: 50, inAll: 20_000 };
/** A line through a filled assembly passes many more faces, so it has fewer. */
const SCAN_LINES = { plain: 40_000, filled: 8000 };

/** Points that fill the unit square evenly, with no rows for a model's features to fall between (Roberts's R2). */
const scattered = (index: number): [number, number] => [
  (0.5 + 0.7548776662466927 * index) % 1,
  (0.5 + 0.5698402909980532 * index) % 1,
];

/** Points spread evenly over a surface, each of which stands for the same area. */
export function scatteredOver(
  surface: Triangles,
  dimension: number,
  count: number,
): { point: Vec3; triangle: number; area: number }[] {
  // In 2D each triangle is half of a square strip, and stands for half of its length by a metre of span.
  const areas = new Float64Array(surface.indices.length / 3).map((_, triangle) => {
    const area = norm(areaVector(surface, triangle));
    return dimension === 3 ? area : Math.sqrt(area / 2);
  });
  const area = areas.reduce((sum, each) => sum + each, 0) / count;
  const points: ReturnType<typeof scatteredOver> = [];
  for (let triangle = 0, passed = 0; triangle < areas.length; triangle++) {
    for (passed += areas[triangle]; (points.length + 0.5) * area < passed; ) {
      const [a, b, c] = cornersOf(surface, triangle);
      const [s, t] = scattered(points.length);
      const [u, v] = s + t > 1 ? [1 - s, 1 - t] : [s, t];
      const point = add(a, add(scaled(subtract(b, a), u), scaled(subtract(c, a), v))).fill(0, dimension);
      points.push({ point, triangle, area });
    }
  }
  return points;
}

/** Stations spread evenly over a body. A sheet has them on both sides. */
export function stationsOf(scene: Scene, body: ModelBody): Station[] {
  const count = Math.min(STATIONS.most, Math.max(STATIONS.least, Math.round(STATIONS.inAll / scene.bodies.length)));
  return scatteredOver(wallOf(body), scene.ruler.axes.length, count).flatMap(({ point, triangle, area }) => {
    const source = body.skin?.sources[triangle] ?? triangle;
    const [normal, part] = [normalOf(body, source), body.surface.parts[source]];
    // A lid may lie flush with the faces round it, and with other lids.
    const layers = body.skin ? scene.layersAt(point, normal) : 1;
    const station = { point, normal, isSheet: part === SHEET, area: area / layers };
    return station.isSheet ? [station, { ...station, normal: scaled(normal, -1) }] : [station];
  });
}

/** The exact volume inside a body's triangles, in 3D, if its parts do not overlap. */
export function enclosedVolume({ surface }: ModelBody): number {
  const apex = pointAt(surface.positions, 0);
  return surface.parts.reduce(
    (sum, part, triangle) => sum + (part === SHEET ? 0 : coneVolume(surface, triangle, apex)),
    0,
  );
}

function solidLength(scene: Scene, from: number, end: Vec3): number {
  const bodies = scene.bodies.filter(({ surface, invert }) => invert || isInLine(surface, end));
  const rays = bodies.map(({ surface }) => passagesUpTo(surface, end));
  if (bodies.every(({ invert }, body) => !invert && rays[body].length === 0)) return 0;
  const inside = rays.flat().filter(({ x }) => x > from && x < end[0]);
  const stops = [from, ...inside.map(({ x }) => x).sort((a, b) => a - b), end[0]];
  let length = 0;
  for (let stop = 1; stop < stops.length; stop++) {
    const middle = (stops[stop - 1] + stops[stop]) / 2;
    const isSolid = bodies.some(({ surface, invert }, body) => isEnclosed(surface, rays[body], middle) !== invert);
    if (isSolid) length += stops[stop] - stops[stop - 1];
  }
  return length;
}

/** The volume of the union within the domain, from lines through it: good to a part or two in a thousand. */
export function scannedVolume(scene: Scene, radiusWeightAt: (y: number) => number): number {
  const { ruler, bodies } = scene;
  const { domain } = ruler;
  const reaches = bodies.map(({ invert, bounds }): Box => (invert ? domain : bounds));
  const all = boundsOf(reaches.flatMap(({ min, max }) => [...min, ...max]));
  const min = perAxis((axis) => Math.max(all.min[axis], domain.min[axis]));
  const max = perAxis((axis) => Math.max(min[axis], Math.min(all.max[axis], domain.max[axis])));
  const size = subtract(max, min);
  const isFilled = ruler.axes.length === 3 && bodies.some(({ skin }) => skin);
  const lines = Math.round(SCAN_LINES[isFilled ? 'filled' : 'plain'] / 10 ** (3 - ruler.axes.length));
  let total = 0;
  for (let line = 0; line < lines; line++) {
    const [s, t] = scattered(line);
    const y = min[1] + s * size[1];
    total += radiusWeightAt(y) * solidLength(scene, min[0], [max[0], y, min[2] + t * size[2]]);
  }
  return ruler.axes.slice(1).reduce<number>((volume, axis) => volume * size[axis], total / lines);
}
