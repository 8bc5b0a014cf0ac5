import { type Dimension, dot, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { clipped } from '../cutting/convex-polygon.ts';
import { nearestTo } from '../search/nearest.ts';
import { hitsAlong } from '../search/ray.ts';
import { strips } from '../section.ts';
import { indexed, type Parts, PLUG, SHEET, type Skin, type Surface } from '../surface.ts';
import { areaVector, pointAt, sequence, sharedIndices, trianglesFrom, unit } from '../triangles.ts';
import { between, type Face, facesOf, LIFT, liftOff, linesOn, sidesOf } from './faces.ts';
import { isInside } from './inside.ts';
import { PITCH } from './lining.ts';

/** From and to, along a face's longest edge. */
type Stretch = [number, number];

/** Of the spacing: a stretch is kept this much longer at each end, since only some lines of its face were tried. */
const MARGIN = 0.5;

/** Where a face has gas beside it. Each line is parted wherever it crosses a wall, so no stretch of it is missed. */
function bareStretches(face: Face, whole: Surface, dimension: Dimension, spacing: number): Stretch[] {
  const direction = unit(subtract(face.corners[1], face.corners[0]));
  const stretches: Stretch[] = [];
  for (const side of sidesOf(face)) {
    const lifted = liftOff(side, spacing);
    const lines = linesOn(side, PITCH * spacing).map(([start, end]) => {
      const [from, to] = [lifted(start), lifted(end)];
      return { from, to, hits: hitsAlong(whole, from, subtract(to, from)) };
    });
    if (lines.every(({ hits }) => hits.length === 0)) {
      if (isInside(whole, between(lines[0].from, lines[0].to, 0.5), dimension)) continue;
      return [[0, face.length]];
    }
    for (const { from, to, hits } of lines) {
      const placeOf = (share: number): number => dot(subtract(between(from, to, share), face.corners[0]), direction);
      /** Negative where the line enters a solid, and positive where it leaves one. */
      const senseAt = (n: number): number =>
        hits[n] && whole.parts[hits[n].triangle] !== SHEET
          ? dot(areaVector(whole, hits[n].triangle), subtract(to, from))
          : 0;
      for (let n = 0; n <= hits.length; n++) {
        const [start, end] = [hits[n - 1]?.along ?? 0, hits[n]?.along ?? 1];
        if (end - start < 1e-9 || senseAt(n - 1) < 0 || senseAt(n) > 0) continue;
        if (isInside(whole, between(from, to, (start + end) / 2), dimension)) continue;
        const ends = [placeOf(start), placeOf(end)];
        stretches.push([Math.min(...ends) - MARGIN * spacing, Math.max(...ends) + MARGIN * spacing]);
      }
    }
  }
  const merged: Stretch[] = [];
  for (const [from, to] of stretches.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

function cutTo({ corners, length }: Face, [from, to]: Stretch): Vec3[] {
  if (from <= 0 && to >= length) return corners;
  const [a, b] = corners;
  if (corners.length === 2) return [between(a, b, Math.max(0, from / length)), between(a, b, Math.min(1, to / length))];
  const normal = unit(subtract(b, a));
  const ends = [
    { normal: scaled(normal, -1), offset: -dot(normal, a) - from },
    { normal, offset: dot(normal, a) + to },
  ];
  return clipped(corners, ends) ?? [];
}

/** The largest plugs hold most of what is buried. */
const PLUGS_TRIED = 3;

/** Tells, from its corners alone, a triangle that lies well within a plug. That is enough, since a plug is convex. */
function plugTestOf({ positions, indices, parts }: Surface, plugs: Surface[], dimension: Dimension, spacing: number) {
  const tests = plugs.slice(0, PLUGS_TRIED).map((plug) => {
    const known = new Int8Array(positions.length / 3);
    const holds = (point: Vec3): boolean =>
      isInside(plug, point, dimension) && !nearestTo(plug, point, 4 * LIFT * spacing);
    return (vertex: number): boolean => {
      known[vertex] ||= holds(pointAt(positions, vertex)) ? 1 : -1;
      return known[vertex] > 0;
    };
  });
  return (triangle: number): boolean =>
    parts[triangle] < PLUG && tests.some((test) => pointAt(indices, triangle).every(test));
}

/** What `whole`, the union of all the solids, leaves bare of one body's surface. */
export function skinOf(
  surface: Surface,
  whole: Surface,
  plugs: Surface[],
  dimension: Dimension,
  spacing: number,
): Skin {
  const isInPlug = plugTestOf(surface, plugs, dimension, spacing);
  const pieces: Vec3[][] = [];
  const sources: number[] = [];
  for (const face of facesOf(surface, dimension)) {
    if (dimension === 3 && isInPlug(face.triangle)) continue;
    for (const polygon of bareStretches(face, whole, dimension, spacing).map((stretch) => cutTo(face, stretch))) {
      const fan = dimension === 3 ? polygon.slice(2).map((last, n) => [polygon[0], polygon[n + 1], last]) : [polygon];
      pieces.push(...fan);
      sources.push(...fan.map(() => face.triangle));
    }
  }
  // Indexing puts the triangles in a new order, so each carries its source in the place of its part.
  const numbered: Parts =
    dimension === 3
      ? { ...trianglesFrom(pieces.flat(), []), indices: sequence(3 * pieces.length), parts: Uint32Array.from(sources) }
      : strips(pieces.map(([[x0, y0], [x1, y1]], n) => ({ from: [x0, y0], to: [x1, y1], part: sources[n] })));
  const skin = indexed(numbered);
  const parts = sharedIndices(skin.parts.length);
  parts.set(skin.parts.map((triangle) => surface.parts[triangle]));
  return { ...skin, parts, sources: skin.parts };
}
