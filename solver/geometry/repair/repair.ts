import { InputError } from '../../base/input-error.ts';
import { sampleOf } from '../finding.ts';
import { type Parts, SHEET } from '../surface.ts';
import { flipTriangle, pointAt, type RawTriangles } from '../triangles.ts';
import { withoutCracks } from './cracks.ts';
import { lidsOf } from './holes.ts';
import type { RepairLog } from './log.ts';
import { addTo } from './matching.ts';
import { type Patch, type Patchwork, patchworkOf } from './patches.ts';
import { rolesOf } from './regions.ts';
import { compacted, welded, withoutRepeats } from './weld.ts';

export interface Repaired extends Parts {
  /** The parts that faced inward in the file. Inside another part, that is how a cavity is drawn. */
  inward: Set<number>;
  /** Whether any edge was open, once the cracks were closed. */
  wasOpen: boolean;
}

interface Piece {
  patch: Patch;
  facesInward: boolean;
  lid: number[];
}

/** The pieces of each part, by its number. Partitions are left out, since no gas can reach them. */
function piecesByPart(work: Patchwork, closesHoles: boolean, log: RepairLog): Map<number, Piece[]> {
  const { patches, positions, patchOf, rings } = work;
  const parts = new Map<number, Piece[]>();
  const rimVertices = new Set<number>();
  for (const halfEdge of patches.flatMap(({ border }) => border)) {
    if (rings[halfEdge] === halfEdge) rimVertices.add(work.indices[halfEdge]);
  }
  for (const [index, role] of rolesOf(work, log).entries()) {
    const patch = patches[index];
    if (role.type === 'partition' || patch.area === 0) continue;
    if (role.type === 'skin') {
      addTo(parts, 1 + role.outside, { patch, facesInward: role.facesInward, lid: [] });
      continue;
    }
    const lids = closesHoles ? lidsOf(work, patch) : undefined;
    if (!lids) {
      addTo(parts, SHEET, { patch, facesInward: false, lid: [] });
      log.noteTriangles('sheet', work, sampleOf(patch.triangles), 1);
      continue;
    }
    addTo(parts, 1 + 2 * patchOf.length + index, { patch, facesInward: lids.facesInward, lid: lids.corners });
    const holes = lids.holes.filter((loop) => loop.some((vertex) => rimVertices.has(vertex)));
    log.note('hole', holes.flat(), (vertex) => pointAt(positions, vertex), holes.length);
  }
  return parts;
}

/** Turns any heap of triangles into closed parts that face outwards, and sheets. It may change `source`. */
export function repaired(source: RawTriangles, closesHoles: boolean, log: RepairLog): Repaired {
  const { surface, rings } = withoutCracks(withoutRepeats(welded(source), log), log);
  const work = patchworkOf(surface, rings, log);
  const byPart = piecesByPart(work, closesHoles, log);
  const total = [...byPart.values()]
    .flat()
    .reduce((sum, { patch, lid }) => sum + patch.triangles.length + lid.length / 3, 0);
  if (total === 0) throw new InputError('none of its triangles has any area. Export it again, with more digits.');

  const indices = new Uint32Array(3 * total);
  const parts = new Uint32Array(total);
  const inward = new Set<number>();
  let count = 0;
  for (const [part, pieces] of byPart) {
    const append = (corners: ArrayLike<number>, triangle: number, isTurned: boolean): void => {
      for (let corner = 0; corner < 3; corner++) indices[3 * count + corner] = corners[3 * triangle + corner];
      if (isTurned) flipTriangle(indices, count);
      parts[count++] = part;
    };
    const flipped: number[] = [];
    for (const { patch, facesInward, lid } of pieces) {
      for (const triangle of patch.triangles) {
        const isTurned = (work.turned[triangle] === 1) !== facesInward;
        append(surface.indices, triangle, isTurned);
        if (isTurned && part !== SHEET) flipped.push(triangle);
      }
      for (let triangle = 0; 3 * triangle < lid.length; triangle++) append(lid, triangle, facesInward);
    }
    if (flipped.length === pieces.reduce((sum, { patch }) => sum + patch.triangles.length, 0)) inward.add(part);
    else log.noteTriangles('flipped', surface, flipped);
  }
  const wasOpen = work.patches.some(({ border }) => border.some((halfEdge) => rings[halfEdge] === halfEdge));
  return { ...compacted({ positions: surface.positions, indices }), parts, inward, wasOpen };
}
