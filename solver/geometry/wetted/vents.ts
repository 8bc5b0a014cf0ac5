import type { Vec3 } from '../../base/vector.ts';
import { firstHit } from '../search/ray.ts';
import type { Surface } from '../surface.ts';
import { OUTSIDE, type Voxels, WALL } from './voxels.ts';

// A vent or a screw hole is wider than the gap, but far narrower than the bay behind it, and lets no stream through.

/** A node is roomy if it has no wall for a neighbour. The rest of the marks count steps from the open stream. */
const [NARROW, ROOMY, STREAM] = [1, 2, 3];
/** In steps from the stream: where a way in is looked at, which is just behind a thin wall. */
const THROAT = [3, 4];
/** In spacings, there. A slit, such as an intake round a centre body, is longer. */
const WIDEST_VENT = 9;
const [BAY, JUDGED] = [100, 101];

/** An intake faces the stream. In a section a slit looks like a hole, so there a vent must face away from the axis. */
function facesAside(surface: Surface, voxels: Voxels, throat: number[]): boolean {
  const isOpenAlong = (direction: Vec3): boolean =>
    throat.some((node) => !firstHit(surface, voxels.pointOf(node), direction));
  return voxels.dimension === 3 ? !isOpenAlong([-1, 0, 0]) : isOpenAlong([0, 1, 0]) || isOpenAlong([0, -1, 0]);
}

function isCompact(voxels: Voxels, throat: number[]): boolean {
  const places = throat.map((node) => voxels.placeOf(node));
  return places.every((a) => places.every((b) => a.every((at, axis) => at - b[axis] <= WIDEST_VENT)));
}

/** Makes walls of the vents through which `reached` leaked in, and gives a node in each. */
export function closeVents(surface: Surface, voxels: Voxels, reached: Int32Array, downstream: number[]): number[] {
  const { states, steps } = voxels;
  const marks = new Uint8Array(states.length);
  const narrow: number[] = [];
  for (let n = 0; n < reached.length; n++) {
    const node = reached[n];
    let mark = ROOMY;
    for (let step = 0; step < steps.length; step++) if (states[node + steps[step]] === WALL) mark = NARROW;
    marks[node] = mark;
    if (mark === NARROW) narrow.push(node);
  }
  const roomy = reached.length - narrow.length;
  if (voxels.flood(marks, voxels.inlet, ROOMY, STREAM, downstream).length === roomy) return [];

  const touches = (node: number, mark: number): boolean => steps.some((step) => marks[node + step] === mark);
  const neighbours = (nodes: Iterable<number>): number[] =>
    [...nodes].flatMap((node) => steps.map((step) => node + step));
  const isUnreached = (node: number): boolean => marks[node] === NARROW || marks[node] === ROOMY;
  const throats = new Set<number>();
  for (let node = marks.indexOf(ROOMY); node >= 0; node = marks.indexOf(ROOMY, node + 1)) narrow.push(node);
  let front = narrow.filter((node) => touches(node, STREAM));
  for (let depth = 1; depth <= THROAT[1]; depth++) {
    for (const node of front) marks[node] = STREAM + depth;
    if (depth >= THROAT[0]) for (const node of front) throats.add(node);
    front = [...new Set(neighbours(front).filter(isUnreached))];
  }
  for (let node = marks.indexOf(ROOMY); node >= 0; node = marks.indexOf(ROOMY, node)) {
    const bay = [node];
    marks[node] = BAY;
    for (const each of bay) {
      for (const step of steps) if (isUnreached(each + step)) marks[bay[bay.push(each + step) - 1]] = BAY;
    }
  }

  const vents: number[] = [];
  for (const seed of throats) {
    const throat = new Set([seed]);
    for (const node of throat) for (const step of steps) if (throats.delete(node + step)) throat.add(node + step);
    const nodes = [...throat];
    const leadsToBay = nodes.some((node) => touches(node, BAY));
    if (!leadsToBay || !isCompact(voxels, nodes) || !facesAside(surface, voxels, nodes)) continue;
    vents.push(seed);
    // Back out to the stream, so that no gas behind the wall is taken for the outside.
    for (const node of throat) {
      for (const next of neighbours([node])) if (marks[next] > STREAM && marks[next] < marks[node]) throat.add(next);
    }
    for (const node of throat) if (states[node] === OUTSIDE) [states[node], marks[node]] = [WALL, JUDGED];
  }
  return vents;
}
