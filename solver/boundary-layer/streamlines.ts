import { add, cross, dot, norm, scaled, subtract } from '../base/vector.ts';
import type { WallState } from './edge.ts';
import { cellsBetween, shareFace, type WallFlow } from './panel.ts';

/** How the surface streamline comes to a panel. */
export interface Approach {
  /** The panels that it passes just before, each with its distance along it. The weights add up to 1. */
  upstream: { panel: number; distance: number; weight: number }[];
  /** (dh/ds)/h, where h is the distance between neighbouring streamlines. */
  spreading: number;
}

/** A neighbour that lies further off the streamline than this cosine says is beside the panel, not before it. */
const AHEAD = 0.35;

function upstreamOf(flow: WallFlow, walls: WallState[], n: number, others: number[]): Approach['upstream'] {
  const panel = flow.panels[n];
  const inCells = walls[n].direction.map((part, axis) => part / flow.spacing[axis]) as WallState['direction'];
  const found = others.flatMap((each) => {
    const other = flow.panels[each];
    const offset = cellsBetween(flow, other, panel);
    const cosine = dot(offset, inCells) / (norm(offset) * norm(inCells));
    const distance = dot(subtract(panel.at, other.at), scaled(add(walls[n].direction, walls[each].direction), 0.5));
    // Across an attachment line the neighbour's flow runs the other way.
    const isBefore = cosine > AHEAD && distance > 0 && dot(walls[n].direction, walls[each].direction) > 0;
    return isBefore ? { panel: each, distance, weight: other.area * cosine ** 8 } : [];
  });
  const total = found.reduce((sum, { weight }) => sum + weight, 0);
  return found.map((each) => ({ ...each, weight: each.weight / total }));
}

/** In 3D, a least-squares fit of how the direction turns across the flow. */
function spreadingOf(
  { panels, axisymmetric, dimension }: WallFlow,
  walls: WallState[],
  n: number,
  others: number[],
): number {
  const { direction } = walls[n];
  if (dimension < 3) return axisymmetric ? direction[1] / panels[n].at[1] : 0;
  const across = cross(panels[n].normal, direction);
  let [turning, spread] = [0, 0];
  for (const each of others) {
    const offset = subtract(panels[each].at, panels[n].at);
    const sideways = dot(offset, across);
    turning += panels[each].area * sideways * dot(subtract(walls[each].direction, direction), across);
    // The small second term steadies a fit whose neighbours all lie along the flow.
    spread += panels[each].area * (sideways ** 2 + 0.01 * dot(offset, offset));
  }
  return spread > 0 ? turning / spread : 0;
}

/** Every panel is on a streamline, so none need be seeded, and no part of the wall is missed. */
export function approachesOf(
  flow: WallFlow,
  walls: WallState[],
  neighbours: number[][],
  isSeparated: boolean[],
): Approach[] {
  return flow.panels.map((panel, n) => {
    if (isSeparated[n]) return { upstream: [], spreading: 0 };
    const others = neighbours[n].filter((each) => !isSeparated[each] && shareFace(panel, flow.panels[each]));
    return { upstream: upstreamOf(flow, walls, n, others), spreading: spreadingOf(flow, walls, n, others) };
  });
}

/** Each panel comes after those upstream of it. Where streamlines close on themselves, the loop is cut. */
export function marchingOrder(approaches: Approach[]): number[] {
  const order: number[] = [];
  const isSeen = new Uint8Array(approaches.length);
  for (const start of approaches.keys()) {
    const path = isSeen[start] ? [] : [start];
    isSeen[start] = 1;
    while (path.length > 0) {
      const next = approaches[path[path.length - 1]].upstream.find(({ panel }) => !isSeen[panel]);
      if (next) {
        isSeen[next.panel] = 1;
        path.push(next.panel);
      } else order.push(path.pop() as number);
    }
  }
  return order;
}
