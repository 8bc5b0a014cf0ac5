import { holds, unionOf, widened } from '../../base/boxes.ts';
import { type Box, subtract, type Vec3 } from '../../base/vector.ts';
import type { Wetting } from '../../case/setup.ts';
import { sampleOf } from '../finding.ts';
import { firstHit } from '../search/ray.ts';
import { encloses, type Surface } from '../surface.ts';
import { areaVector, boundsOf, diagonalOf, unit } from '../triangles.ts';
import type { Segment } from './faces.ts';
import { closeVents } from './vents.ts';
import { HOLLOW, OUTSIDE, SOLID, UNKNOWN, type Voxels, WALL } from './voxels.ts';

/** Where a recess in the tail would spill, if it were filled with water, nose down. */
export interface Mouth {
  x: number;
  bounds: Box;
}

export interface Hollows {
  /** A point in each that is more than a nook. */
  points: Vec3[];
  mouths: Mouth[];
  vents: Vec3[];
  /** Lines along x that fill them. */
  fibres: Segment[];
  /** Whether the case keeps some other hollow open. */
  hasKept?: boolean;
}

/** Fewer are a nook, such as the tip of a wedge. It is filled along with any true hollow, but is no reason to begin. */
const LEAST_NODES = { 1: 1, 2: 4, 3: 30 };

const RAYS = 16;
/** Some rays may slip out through a fin's slot. */
const MOST_ESCAPES = 3;

/** Whether there is wall all round a point, across the stream. */
export function isRinged(surface: Surface, { dimension }: Voxels, point: Vec3, reach: number): boolean {
  if (dimension < 3) return [-1, 1].every((sign) => firstHit(surface, point, [0, sign, 0], reach));
  let escapes = 0;
  for (let ray = 0; ray < RAYS && escapes <= MOST_ESCAPES; ray++) {
    const angle = (2 * Math.PI * (ray + 0.3)) / RAYS;
    if (!firstHit(surface, point, [0, Math.cos(angle), Math.sin(angle)], reach)) escapes++;
  }
  return escapes <= MOST_ESCAPES;
}

/**
 * Whether the stream runs straight to a point and on past it, as in a launch lug. That stays open however narrow it is.
 * So does a wedge that closes gently behind the point, as between a booster's nose and the core.
 */
export function isInPassage(surface: Surface, point: Vec3): boolean {
  if (firstHit(surface, point, [-1, 0, 0])) return false;
  const end = firstHit(surface, point, [1, 0, 0]);
  return !end || Math.abs(unit(areaVector(surface, end.triangle))[0]) < 0.5;
}

/** The nodes only bracket the rim, so it is found by bisection. */
function mouthOf(surface: Surface, voxels: Voxels, nodes: number[]): Mouth {
  const { spacing } = voxels;
  const bounds = widened(boundsOf(nodes.flatMap((node) => voxels.pointOf(node))), 3 * spacing);
  const [x, y, z] = voxels.pointOf(nodes[nodes.length >> 1]);
  let [inside, outside] = [x - spacing, x + spacing];
  while (outside - inside > 1e-4 * spacing) {
    const middle = (inside + outside) / 2;
    if (isRinged(surface, voxels, [middle, y, z], 2 * diagonalOf(bounds))) inside = middle;
    else outside = middle;
  }
  return { x: outside, bounds };
}

/** Whether the nodes have more wall along the stream than mouth, as a round recess has from a fifth of its width deep. */
function isDeep({ states, steps }: Voxels, nodes: Int32Array, mouth: number[]): boolean {
  let sides = 0;
  for (const node of nodes) for (let n = 2; n < steps.length; n++) if (states[node + steps[n]] !== HOLLOW) sides++;
  return sides > mouth.length * (steps.length === 6 ? 1 : 0.4);
}

/** The flood also misses the upstream end of a room that has its door in a side wall. That looks at the far wall. */
function opensRearwards(surface: Surface, voxels: Voxels, mouth: number[]): boolean {
  const nodes = sampleOf(mouth);
  return nodes.filter((node) => !firstHit(surface, voxels.pointOf(node), [1, 0, 0])).length > nodes.length / 4;
}

function fibresOf(voxels: Voxels, nodes: Int32Array, end = Infinity): Segment[] {
  const { states, spacing } = voxels;
  const fibres: Segment[] = [];
  for (const first of nodes) {
    if (states[first - 1] === HOLLOW) continue;
    let last = first;
    while (states[last + 1] === HOLLOW) last++;
    const [from, to] = [voxels.pointOf(first), voxels.pointOf(last)];
    // The lining alone should shape a lid, so these stop just short of it.
    if (to[0] > end - spacing) to[0] = end - 0.02 * spacing;
    if (from[0] <= to[0]) fibres.push([from, to]);
  }
  return fibres;
}

/** Marks the gas that the stream reaches. It never runs upstream, so it passes through a duct but enters no recess. */
function floodOutside(surface: Surface, voxels: Voxels, { fillsRecesses }: Wetting): Vec3[] {
  const { states } = voxels;
  const steps = voxels.steps.slice(fillsRecesses ? 1 : 0);
  const flood = (): Int32Array => voxels.flood(states, voxels.inlet - 1, UNKNOWN, OUTSIDE, steps);
  const reached = flood();
  const vents = closeVents(surface, voxels, reached, steps);
  if (vents.length === 0) return [];
  for (let node = 0; node < states.length; node++) if (states[node] === OUTSIDE) states[node] = UNKNOWN;
  flood();
  return vents.map((node) => voxels.pointOf(node));
}

/** Opens the hollow that holds a point, if one does. */
function keepHollowAt(surface: Surface, voxels: Voxels, point: Vec3): boolean {
  const near = voxels.nodeNear(point);
  const round = [0, ...voxels.steps].flatMap((first) => [0, ...voxels.steps].map((second) => near + first + second));
  const node = round.find(
    (each) => voxels.states[each] !== WALL && !firstHit(surface, point, subtract(voxels.pointOf(each), point), 1),
  );
  if (node === undefined || voxels.states[node] !== UNKNOWN || encloses(surface, point)) return false;
  voxels.flood(voxels.states, node, UNKNOWN, OUTSIDE);
  return true;
}

/** Sorts every clear node into outside, hollow and solid. */
export function findHollows(surface: Surface, voxels: Voxels, wetting: Wetting): Hollows {
  const { states, spacing } = voxels;
  const hollows: Hollows = { points: [], mouths: [], vents: floodOutside(surface, voxels, wetting), fibres: [] };
  hollows.hasKept = wetting.keep.filter((point) => keepHollowAt(surface, voxels, point)).length > 0;
  for (let seed = states.indexOf(UNKNOWN); seed >= 0; seed = states.indexOf(UNKNOWN, seed)) {
    const isSolid = encloses(surface, voxels.pointOf(seed));
    const nodes = voxels.flood(states, seed, UNKNOWN, isSolid ? SOLID : HOLLOW);
    if (isSolid) continue;
    const opening = Array.from(nodes.filter((node) => states[node + 1] === OUTSIDE));
    const isDuct = sampleOf(nodes).some((node) => isInPassage(surface, voxels.pointOf(node)));
    if (
      isDuct ||
      (opening.length > 0 && !(isDeep(voxels, nodes, opening) && opensRearwards(surface, voxels, opening)))
    ) {
      for (const node of nodes) states[node] = OUTSIDE;
      continue;
    }
    const mouth = opening.length > 0 ? mouthOf(surface, voxels, opening) : undefined;
    const twin = mouth && hollows.mouths.find(({ x }) => Math.abs(x - mouth.x) < 1e-3 * spacing);
    if (twin) twin.bounds = unionOf([twin.bounds, mouth.bounds]);
    else if (mouth) hollows.mouths.push(mouth);
    if (nodes.length >= LEAST_NODES[voxels.dimension]) hollows.points.push(voxels.pointOf(nodes[nodes.length >> 1]));
    for (const fibre of fibresOf(voxels, nodes, mouth?.x)) hollows.fibres.push(fibre);
  }
  return hollows;
}

export const mouthAt = ({ mouths }: Hollows, point: Vec3): Mouth | undefined =>
  mouths.findLast(({ bounds }) => holds(bounds, point, 3));
