import { dot, subtract } from '../../base/vector.ts';
import { frameAround, meanOf, pointAt, unit } from '../triangles.ts';
import { following, triangleOf } from './edges.ts';
import type { RepairLog } from './log.ts';
import { Sets } from './matching.ts';
import { directed, type Patchwork } from './patches.ts';

/** What a patch divides. */
export type Role =
  /** It has enclosed space on one side only. Patches that face the same outside make one part. */
  | { type: 'skin'; outside: number; facesInward: boolean }
  /** It has enclosed space on both sides. */
  | { type: 'partition' }
  /** It encloses nothing: it is a sheet, or it has a hole. */
  | { type: 'open' };

/** Below this, a volume is round-off beside the area round it. */
export const isFlat = (volume: number, area: number): boolean => Math.abs(volume) <= 1e-9 * area ** 1.5;

const frontOf = (patch: number): number => 2 * patch;
const backOf = (patch: number): number => 2 * patch + 1;

/** In radians. Triangles that leave an edge this near each other coincide, as where two parts touch. */
const COINCIDENT = 1e-3;

/** Going round an edge, the sides of successive triangles that face each other bound the same region. */
function joinAround(work: Patchwork, ring: number[], sides: Sets): void {
  const { positions, indices, patchOf } = work;
  const [start, end] = directed(work, ring[0]);
  const origin = pointAt(positions, start);
  const [u, v] = frameAround(unit(subtract(pointAt(positions, end), origin)));
  const blades = ring.map((halfEdge) => {
    const tip = subtract(pointAt(positions, indices[following(following(halfEdge))]), origin);
    const patch = patchOf[triangleOf(halfEdge)];
    const leading = directed(work, halfEdge)[0] === start ? frontOf(patch) : backOf(patch);
    // Round-off cannot order faces that coincide, so each is moved into the solid that the file puts behind it.
    // Each patch moves by its own amount, which also orders two that face the same way.
    const lean = (indices[halfEdge] === start ? -1 : 1) * COINCIDENT * (0.25 + ((0.618 * patch) % 1) / 2);
    const angle = (Math.atan2(dot(tip, v), dot(tip, u)) + lean + 2 * Math.PI) % (2 * Math.PI);
    return { angle, leading, trailing: leading ^ 1 };
  });
  blades.sort((a, b) => a.angle - b.angle);
  for (const [index, { leading }] of blades.entries())
    sides.join(leading, blades[(index + 1) % blades.length].trailing);
}

/**
 * Finds the regions into which the patches divide space, without trusting the way that any of them faces. A region is
 * enclosed if its boundary, facing away from it, has a positive volume.
 */
export function rolesOf(work: Patchwork, log: RepairLog): Role[] {
  const { patches, rings, positions } = work;
  const sides = new Sets(2 * patches.length);
  const seen = new Set<number>();
  const crowded: number[] = [];
  for (const halfEdge of patches.flatMap(({ border }) => border)) {
    if (seen.has(halfEdge)) continue;
    const ring = [halfEdge];
    for (let next = rings[halfEdge]; next !== halfEdge; next = rings[next]) seen.add(ring[ring.push(next) - 1]);
    if (ring.length > 2) crowded.push(halfEdge);
    joinAround(work, ring, sides);
  }
  log.note('non-manifold', crowded, (edge) => meanOf(directed(work, edge).map((end) => pointAt(positions, end))));

  const volumes = new Float64Array(2 * patches.length);
  const areas = new Float64Array(2 * patches.length);
  const regions = patches.map((_, patch) => [sides.find(frontOf(patch)), sides.find(backOf(patch))]);
  regions.forEach(([front, back], patch) => {
    if (front === back) return;
    volumes[front] -= patches[patch].volume;
    volumes[back] += patches[patch].volume;
    areas[front] += patches[patch].area;
    areas[back] += patches[patch].area;
  });
  const isEnclosed = (region: number): boolean => volumes[region] > 0 && !isFlat(volumes[region], areas[region]);

  // A flat region between coincident faces belongs with the solid that it touches.
  const solid = new Set(regions.flat().filter(isEnclosed));
  for (const [front, back] of regions) {
    if (isEnclosed(front) && isFlat(volumes[back], areas[back])) solid.add(back);
    if (isEnclosed(back) && isFlat(volumes[front], areas[front])) solid.add(front);
  }
  return regions.map(([front, back]): Role => {
    if (solid.has(front) === solid.has(back)) return { type: solid.has(front) ? 'partition' : 'open' };
    return { type: 'skin', outside: solid.has(front) ? back : front, facesInward: solid.has(front) };
  });
}
