import { centerOf, lengthAlong, reachAlong, sizeOf } from '../../base/boxes.ts';
import { AXES, add, type Box, cross, dot, norm, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { centerOfCell, type Spot } from '../frame-tree.ts';
import { Sketch } from './builders.ts';
import type { FlowView } from './flow-view.ts';
import { gasSpotAt, WALL_SLACK } from './samples.ts';
import type { Drawing, PictureRequests } from './types.ts';

const DEFAULT_COUNT = 40;
const MOST_STEPS = 3000;
/** In cells of the level that the line is in. */
const STEP = 0.5;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Multiples of these, less their whole parts, spread evenly through a cube. */
const IRRATIONALS: Vec3 = [0.8191725134, 0.6710436067, 0.5497004779];

export function streamlines(view: FlowView, { field, seeds, count }: PictureRequests['streamlines']): Drawing {
  const sketch = new Sketch();
  for (const seed of seeds ?? defaultSeeds(view, count ?? DEFAULT_COUNT)) {
    const downstream = trace(view, seed, 1);
    const upstream = downstream.isClosed ? [] : trace(view, seed, -1).spots.slice(1).reverse();
    const spots = [...upstream, ...downstream.spots];
    if (spots.length < 2) continue;
    spots.forEach(({ leaf, at }, index) => {
      const id = sketch.addPoint(view.tree.positionOf(leaf, at), view.read[field](leaf, at));
      if (index > 0) sketch.segments.push(id - 1, id);
    });
  }
  return { lines: sketch.toLines() };
}

/** The midpoint rule in arc length, until the line leaves the gas, stalls or comes back to its seed. */
function trace(view: FlowView, seed: Vec3, sign: number): { spots: Spot[]; isClosed: boolean } {
  const { dimension } = view.setup;
  const directionAt = (spot: Spot | undefined): Vec3 | undefined => {
    if (!spot) return undefined;
    const velocity = view.velocity(spot.leaf, spot.at).fill(0, dimension);
    return norm(velocity) > 0 ? scaled(velocity, sign / norm(velocity)) : undefined;
  };
  const spots: Spot[] = [];
  let point = seed;
  for (
    let spot = gasSpotAt(view, point);
    spot && spots.length < MOST_STEPS;
    spot = gasSpotAt(view, point, WALL_SLACK)
  ) {
    spots.push(spot);
    const length = STEP * Math.min(...spot.leaf.spacing.slice(0, dimension));
    if (spots.length > 4 && norm(subtract(point, seed)) < length)
      return { spots: [...spots, spots[0]], isClosed: true };
    const first = directionAt(spot);
    const middle = first && directionAt(gasSpotAt(view, add(point, scaled(first, length / 2)), WALL_SLACK));
    if (!first || !middle || dot(first, middle) < 0) break;
    point = add(point, scaled(middle, length));
  }
  return { spots, isClosed: false };
}

/** A rake just upstream of the bodies in a stream; otherwise points all over the domain. */
function defaultSeeds(view: FlowView, count: number): Vec3[] {
  const { windAxes, domain, dimension } = view.setup;
  const indices = Array.from({ length: count }, (_, index) => index);
  if (!windAxes || view.cutCells.length === 0) {
    const size = sizeOf(domain);
    return indices.map((n) => perAxis((axis) => domain.min[axis] + size[axis] * ((0.5 + n * IRRATIONALS[axis]) % 1)));
  }
  const { drag, lift } = windAxes;
  const bounds = wallBounds(view);
  const side = cross(drag, lift);
  const halfSize = (direction: Vec3): number =>
    Math.max(lengthAlong(bounds, direction), lengthAlong(bounds, drag) / 5) / 2;
  const ahead = reachAlong(bounds, drag)[0] - dot(centerOf(bounds), drag) - 0.3 * halfSize(lift);
  const hub = add(centerOf(bounds), scaled(drag, ahead));
  return indices.map((n) => {
    const share = (n + 0.5) / count;
    if (dimension < 3) return add(hub, scaled(lift, 3 * halfSize(lift) * (2 * share - 1)));
    const [radius, angle] = [1.1 * Math.sqrt(share), n * GOLDEN_ANGLE];
    const up = scaled(lift, radius * Math.cos(angle) * halfSize(lift));
    return add(hub, add(up, scaled(side, radius * Math.sin(angle) * halfSize(side))));
  });
}

function wallBounds({ tree, cutCells }: FlowView): Box {
  const centers = cutCells.map(({ leaf, cell }) => tree.positionOf(leaf, centerOfCell(cell)));
  const bounds: Box = { min: [...centers[0]], max: [...centers[0]] };
  for (const center of centers) {
    for (const axis of AXES) {
      bounds.min[axis] = Math.min(bounds.min[axis], center[axis]);
      bounds.max[axis] = Math.max(bounds.max[axis], center[axis]);
    }
  }
  return bounds;
}
