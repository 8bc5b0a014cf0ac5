import { centerOf, longestSide, sizeOf, widened } from '../../base/boxes.ts';
import { add, type Box, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { heightOver, type Plane, planeThrough } from '../cutting/convex-polygon.ts';
import { sampleOf } from '../finding.ts';
import { addTo, firstEqual, Sets } from '../repair/matching.ts';
import { byArea } from '../search/by-area.ts';
import { firstHit } from '../search/ray.ts';
import { sectionOf, strips } from '../section.ts';
import { indexed, onePart, type Surface } from '../surface.ts';
import { boundsOf } from '../triangles.ts';
import { convexHullOf } from './convex-hull.ts';
import { between, facesOf, linesOn, pointsOn, type Segment } from './faces.ts';
import { isInside } from './inside.ts';
import { type Lining, PITCH, SINK } from './lining.ts';
import { OUTSIDE, type Voxels } from './voxels.ts';

// A plug is the convex hull of the walls round some dead gas. Its sides lie within those walls, and it ends flush with
// their rims. Where the hull would stand out into the stream, the gas is cut in two, and each part has a plug of its own.

/** In spacings: how far a plug may cover the wetted wall. It does so by its sinking, in the bore of a vent. */
const MOST_COVER = 1.5 * SINK;
/** In spacings: no smaller stretch is cut. Its gas is left, and is filled on the mesh if it is sealed. */
const SMALLEST = 3 * PITCH;
/** Nor are more hulls tried for one kind of gas, the largest stretches first. */
const MOST_TRIALS = 500;
/** Nor are the lines put into more hulls than this each, on average. */
const MOST_PASSES = 20;
/** The hull of more points is that of a selection. */
const MANY_POINTS = 20_000;

interface Plug {
  surface: Surface;
  planes: Plane[];
  bounds: Box;
}

/** The part of a line that is at least `depth` below every plane. */
function clipped(line: Segment, planes: readonly Plane[], depth = 0): Segment | undefined {
  let [start, end] = [0, 1];
  for (const plane of planes) {
    const [from, to] = [heightOver(plane, line[0]) + depth, heightOver(plane, line[1]) + depth];
    if (from > 0 && to > 0) return undefined;
    if (from > 0) start = Math.max(start, from / (from - to));
    if (to > 0) end = Math.min(end, from / (from - to));
    if (start > end) return undefined;
  }
  return [start > 0 ? between(...line, start) : line[0], end < 1 ? between(...line, end) : line[1]];
}

const linesBelow = (lines: Segment[], planes: Plane[]): Segment[] =>
  lines.map((line) => clipped(line, planes)).filter((line) => line !== undefined);

function planeAcross(axis: number, sign: number, at: number): Plane {
  const normal: Vec3 = [0, 0, 0];
  normal[axis] = sign;
  return { normal, offset: sign * at };
}

const planesRound = ({ min, max }: Box): Plane[] =>
  [0, 1, 2].flatMap((axis) => [planeAcross(axis, -1, min[axis]), planeAcross(axis, 1, max[axis])]);

/** Of the points in each small cube, the first and the last along x. So the rim of an open tail stays where it is. */
function thinned(points: Vec3[], side: number): Vec3[] {
  const { min } = boundsOf(points.flat());
  const firsts = firstEqual(
    Uint32Array.from(points.flat(), (at, n) => (at - min[n % 3]) / side),
    3,
  );
  const [foremost, hindmost] = [firsts.slice(), firsts.slice()];
  for (const [n, first] of firsts.entries()) {
    if (points[n][0] < points[foremost[first]][0]) foremost[first] = n;
    if (points[n][0] > points[hindmost[first]][0]) hindmost[first] = n;
  }
  return points.filter((_, n) => foremost[firsts[n]] === n || hindmost[firsts[n]] === n);
}

/** In 2D the hull is that of a prism, whose section is taken. */
function hullOf(given: Vec3[], { dimension, spacing }: Voxels): Plug | undefined {
  const firsts = firstEqual(new Uint32Array(Float64Array.from(given.flat()).buffer), 6);
  const distinct = given.filter((_, n) => firsts[n] === n);
  const points = distinct.length > MANY_POINTS ? thinned(distinct, spacing / 4) : distinct;
  const raised = dimension === 3 ? points : points.flatMap(([x, y]) => [-spacing, spacing].map((z): Vec3 => [x, y, z]));
  const hull = convexHullOf(raised);
  if (!hull) return undefined;
  const surface = indexed(dimension === 3 ? onePart(hull) : strips(sectionOf(onePart(hull))), byArea);
  const planes = [...facesOf(surface, dimension)]
    .sort((a, b) => b.length * b.width - a.length * a.width)
    .map(({ corners, normal }) => planeThrough(corners[0], normal));
  if (planes.length === 0) return undefined;
  return { surface, planes, bounds: boundsOf(hull.positions) };
}

/** Some of the stretches of wetted wall that a plug would cover; none only if it covers none. */
function coveredBy({ surface, planes }: Plug, wetted: Segment[], { spacing, dimension }: Voxels): Segment[] {
  const depth = MOST_COVER * spacing;
  const met = wetted.filter(
    ([from, to]) => isInside(surface, from, dimension) || firstHit(surface, from, subtract(to, from), 1),
  );
  // Lines come in order, so the plane that one lies beyond will most likely do for the next.
  let [last] = planes;
  const coveredOf = (line: Segment): Segment[] => {
    const liesBeyond = (plane: Plane): boolean =>
      heightOver(plane, line[0]) > -depth && heightOver(plane, line[1]) > -depth;
    const plane = liesBeyond(last) ? last : planes.find(liesBeyond);
    last = plane ?? last;
    const part = !plane && clipped(line, planes, depth);
    return part ? [part] : [];
  };
  const some = sampleOf(met).flatMap(coveredOf);
  return some.length > 0 ? some : met.flatMap(coveredOf);
}

/** Through the corner that a plug covers most deeply, such as the foot of a shoulder; or else across its middle. */
function cutFor(
  { planes, bounds }: Plug,
  covered: Segment[],
  { spacing, dimension }: Voxels,
): { axis: number; at: number } {
  const sides = sizeOf(bounds).slice(0, dimension);
  const points = sampleOf(covered).flat();
  const depths = points.map((point) =>
    planes.reduce((least, plane) => Math.min(least, -heightOver(plane, point)), Infinity),
  );
  const deepest = Math.max(...depths);
  const corner = boundsOf(points.filter((_, n) => depths[n] > 0.8 * deepest).flat());
  const spreads = sides.map((side, axis) => sizeOf(corner)[axis] / side);
  const axis = spreads.indexOf(Math.min(...spreads));
  const at = centerOf(corner)[axis];
  const room = Math.min(at - bounds.min[axis], bounds.max[axis] - at);
  if (points.length > 0 && room > Math.max(PITCH * spacing, sides[axis] / 8)) return { axis, at };
  const longest = sides.indexOf(Math.max(...sides));
  return { axis: longest, at: centerOf(bounds)[longest] };
}

/** As a disc across a duct would, without covering any wall. */
function spansOpenGas({ surface }: Plug, voxels: Voxels): boolean {
  const { states, steps, spacing, dimension } = voxels;
  const isInTheOpen = (point: Vec3): boolean => {
    const node = voxels.nodeNear(point);
    return states[node] === OUTSIDE && steps.every((step) => states[node + step] === OUTSIDE);
  };
  for (const face of facesOf(surface, dimension)) {
    const inwards = scaled(face.normal, -0.5 * spacing);
    // A narrow face is told by its longest edge.
    for (const line of linesOn(face, 2 * PITCH * spacing).slice(0, face.width < spacing ? 1 : undefined)) {
      if (pointsOn(line, 2 * PITCH * spacing).some((point) => isInTheOpen(add(point, inwards)))) return true;
    }
  }
  return false;
}

/** The sets of lines that come near each other. */
function clustersOf(lines: Segment[], { spacing }: Voxels): Segment[][] {
  const bounds = boundsOf(lines.flat(2));
  const side = 2 * PITCH * spacing;
  const [nx, ny, nz] = sizeOf(bounds).map((size) => Math.max(0, Math.floor(size / side)) + 2);
  const sets = new Sets(lines.length);
  /** Each point claims the corners of its cube, which it shares with the cubes next to it. */
  const owners = new Int32Array(nx * ny * nz).fill(-1);
  lines.forEach((line, n) => {
    for (const point of pointsOn(line, side)) {
      const indexOn = (axis: number): number => Math.max(0, Math.floor((point[axis] - bounds.min[axis]) / side));
      const first = indexOn(0) + nx * (indexOn(1) + ny * indexOn(2));
      for (let corner = 0; corner < 8; corner++) {
        const at = first + (corner & 1) + nx * (((corner >> 1) & 1) + ny * (corner >> 2));
        if (owners[at] >= 0) sets.join(n, owners[at]);
        else owners[at] = n;
      }
    }
  });
  const clusters = new Map<number, Segment[]>();
  for (const [n, line] of lines.entries()) addTo(clusters, sets.find(n), line);
  return [...clusters.values()];
}

function plugsOver(clusters: Segment[][], allWetted: Segment[], voxels: Voxels): Surface[] {
  const { spacing, dimension } = voxels;
  const plugs: Surface[] = [];
  const pending = clusters.sort((a, b) => b.length - a.length).map((lines) => ({ lines, near: allWetted }));
  let allowance = MOST_PASSES * clusters.reduce((sum, lines) => sum + lines.length, 0);
  for (let trial = 0; trial < Math.min(pending.length, MOST_TRIALS) && allowance > 0; trial++) {
    const { lines, near } = pending[trial];
    allowance -= lines.length;
    const plug = hullOf(lines.flat(), voxels);
    if (!plug) continue;
    const wetted = linesBelow(near, planesRound(widened(plug.bounds, spacing)));
    const covered = coveredBy(plug, wetted, voxels);
    if (covered.length === 0 && !spansOpenGas(plug, voxels)) plugs.push(plug.surface);
    else if (longestSide(plug.bounds, dimension) >= SMALLEST * spacing) {
      const { axis, at } = cutFor(plug, covered, voxels);
      for (const sign of [-1, 1]) {
        const half = linesBelow(lines, [planeAcross(axis, sign, at + (sign * PITCH * spacing) / 2)]);
        pending.push({ lines: half, near: wetted });
      }
    }
  }
  return plugs;
}

/** `sides` are the mirrors, beyond which the lines are only images. */
export function plugsFor(lining: Lining, fibres: Segment[], voxels: Voxels, sides: Plane[]): Surface[] {
  const plugsOf = (lines: Segment[]): Surface[] =>
    plugsOver(clustersOf(linesBelow(lines, sides), voxels), lining.wetted, voxels);
  const hollows = plugsOf([...lining.hollow, ...fibres]);
  const isPlugged = (line: Segment): boolean =>
    hollows.some((plug) => line.every((end) => isInside(plug, end, voxels.dimension)));
  return [...hollows, ...plugsOf(lining.crack.filter((line) => !isPlugged(line)))];
}
