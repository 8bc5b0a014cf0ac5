import { clamp } from '../base/numbers.ts';
import { cross, dot, norm, subtract, type Vec3 } from '../base/vector.ts';
import type { WallState } from './edge.ts';
import type { WallFlow } from './panel.ts';
import type { Surface } from './surface.ts';

// Every panel is on a streamline, so none need be seeded, and no part of the wall is missed.

interface Link {
  panel: number;
  distance: number;
  weight: number;
}

/** How the surface streamline comes to a panel. */
export interface Approach {
  /** The panels that it passes just before, whose weights add up to 1. Where it begins there are none. */
  upstream: Link[];
  /** From those, or from where it begins. */
  distance: number;
  /** How much the logarithm of the distance between neighbouring streamlines grows on the way. */
  spreading: number;
}

export interface Streamlines {
  /** By panel. */
  approaches: Approach[];
  /** The panels that have a layer, each after those upstream of it. */
  order: number[];
}

/** A neighbour that lies further off the streamline than this cosine says is beside the panel, not before it. */
const AHEAD = 0.35;
/** The most that one step may spread, which is unbounded at a tip. */
const MOST_SPREADING = 1;

const inCells = (vector: Vec3, spacing: Vec3): Vec3 => [
  vector[0] / spacing[0],
  vector[1] / spacing[1],
  vector[2] / spacing[2],
];

function linksTo({ panels, spacing }: WallFlow, walls: WallState[], n: number, others: number[]): Link[] {
  const { direction } = walls[n];
  const heading = inCells(direction, spacing);
  const links: Link[] = [];
  for (const panel of others) {
    const offset = subtract(panels[n].at, panels[panel].at);
    const distance = (dot(offset, direction) + dot(offset, walls[panel].direction)) / 2;
    // Across an attachment line the neighbour's flow runs the other way.
    if (distance <= 0 || dot(direction, walls[panel].direction) <= 0) continue;
    const cells = inCells(offset, spacing);
    const cosine = dot(cells, heading) / (norm(cells) * norm(heading));
    const fourthPower = cosine * cosine * cosine * cosine;
    if (cosine > AHEAD) links.push({ panel, distance, weight: panels[panel].area * fourthPower * fourthPower });
  }
  return links;
}

/** Where streamlines close on themselves, the link that closes the loop is taken out. */
function marchingOrder(links: Link[][]): number[] {
  const order: number[] = [];
  const [isSeen, isDone] = [new Uint8Array(links.length), new Uint8Array(links.length)];
  for (const start of links.keys()) {
    const path = isSeen[start] ? [] : [start];
    isSeen[start] = 1;
    while (path.length > 0) {
      const n = path[path.length - 1];
      const next = links[n].find(({ panel }) => !isSeen[panel]);
      if (next) {
        isSeen[next.panel] = 1;
        path.push(next.panel);
        continue;
      }
      links[n] = links[n].filter(({ panel }) => isDone[panel]);
      isDone[n] = 1;
      order.push(n);
      path.pop();
    }
  }
  return order;
}

/** In 3D, (dh/ds)/h: a least-squares fit of how the direction turns across the flow. */
function spreadingRateOf({ panels }: WallFlow, walls: WallState[], n: number, others: number[]): number {
  const across = cross(panels[n].normal, walls[n].direction);
  let [turning, spread] = [0, 0];
  for (const each of others) {
    const offset = subtract(panels[each].at, panels[n].at);
    const sideways = dot(offset, across);
    turning += panels[each].area * sideways * dot(walls[each].direction, across);
    // The small second term steadies a fit whose neighbours all lie along the flow.
    spread += panels[each].area * (sideways * sideways + 0.01 * dot(offset, offset));
  }
  return spread > 0 ? turning / spread : 0;
}

function approachTo(flow: WallFlow, walls: WallState[], n: number, upstream: Link[], others: number[]): Approach {
  const { panels, dimension, axisymmetric } = flow;
  const total = upstream.reduce((sum, { weight }) => sum + weight, 0);
  for (const link of upstream) link.weight /= total;
  const distance = upstream.reduce((sum, link) => sum + link.weight * link.distance, 0) || panels[n].length / 2;
  let spreading = 0;
  if (dimension === 3) spreading = distance * spreadingRateOf(flow, walls, n, others);
  else if (axisymmetric) spreading = -Math.log(Math.max(0, 1 - (distance * walls[n].direction[1]) / panels[n].at[1]));
  return { upstream, distance, spreading: clamp(spreading, -MOST_SPREADING, MOST_SPREADING) };
}

export function streamlinesOf(flow: WallFlow, surface: Surface, walls: WallState[], hasLayer: boolean[]): Streamlines {
  const others = surface.onSameFace.map((own, n) => (hasLayer[n] ? own.filter((each) => hasLayer[each]) : []));
  const links = others.map((own, n) => linksTo(flow, walls, n, own));
  const order = marchingOrder(links).filter((n) => hasLayer[n]);
  return { order, approaches: links.map((own, n) => approachTo(flow, walls, n, own, others[n])) };
}

/** Zero where the streamline begins. */
export function meanUpstream({ upstream }: Approach, values: ArrayLike<number>): number {
  let sum = 0;
  for (const { panel, weight } of upstream) sum += weight * values[panel];
  return sum;
}

/**
 * A value for each panel with a layer, found against the flow. `valueAt` gets the mean of the values just downstream and
 * their distance, and `atEnd` serves where the streamline ends.
 */
export function sweepUpstream(
  { panels }: WallFlow,
  { approaches, order }: Streamlines,
  atEnd: (n: number) => number,
  valueAt: (n: number, downstream: number, distance: number) => number,
): Float64Array {
  const [values, weights, distances] = [0, 1, 2].map(() => new Float64Array(panels.length));
  for (const n of order.toReversed()) {
    values[n] = weights[n] > 0 ? valueAt(n, values[n] / weights[n], distances[n] / weights[n]) : atEnd(n);
    for (const { panel, weight, distance } of approaches[n].upstream) {
      const share = weight * panels[n].area;
      values[panel] += share * values[n];
      distances[panel] += share * distance;
      weights[panel] += share;
    }
  }
  return values;
}

/**
 * Along the streamlines, by a lag in each direction. A wave of number k keeps 1/(1 + k²ℓ²) of its height, and a constant
 * gradient is kept to the streamline's end.
 */
export function smoothed(
  flow: WallFlow,
  streamlines: Streamlines,
  values: ArrayLike<number>,
  lengths: ArrayLike<number>,
): Float64Array {
  const towards = (value: number, from: number, distance: number, n: number): number =>
    from + ((value - from) * distance) / (distance + lengths[n]);
  const lagOf = (given: ArrayLike<number>): Float64Array => {
    const lagged = Float64Array.from(given);
    for (const n of streamlines.order) {
      const approach = streamlines.approaches[n];
      if (approach.upstream.length > 0)
        lagged[n] = towards(given[n], meanUpstream(approach, lagged), approach.distance, n);
    }
    return lagged;
  };
  const once = lagOf(values);
  const twice = lagOf(once);
  const swept = sweepUpstream(
    flow,
    streamlines,
    (n) => 2 * once[n] - twice[n],
    (n, downstream, distance) => towards(once[n], downstream, distance, n),
  );
  for (const n of streamlines.order) once[n] = swept[n];
  return once;
}
