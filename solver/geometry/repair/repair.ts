import { InputError } from '../../base/input-error.ts';
import { sampleOf } from '../finding.ts';
import { type Parts, SHEET } from '../surface.ts';
import { flipTriangle, pointAt, type RawTriangles } from '../triangles.ts';
import { withoutCracks } from './cracks.ts';
import { triangleOf } from './edges.ts';
import { lidsOf } from './holes.ts';
import { RepairLog } from './log.ts';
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

/** Of the whole area. Where two faces coincide but are divided differently, such scraps are left over along their rim. */
const SLIVER = 1e-4;

/** The pieces of each part, by its number. Partitions are left out, since no gas can reach them. */
function piecesByPart(work: Patchwork, closesHoles: boolean, log: RepairLog): Map<number, Piece[]> {
  const { patches, positions, patchOf, rings } = work;
  const parts = new Map<number, Piece[]>();
  const totalArea = patches.reduce((sum, { area }) => sum + area, 0);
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
      const isAttached = patch.border.some((halfEdge) => rings[halfEdge] !== halfEdge);
      if (isAttached && patch.area < SLIVER * totalArea) continue;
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

/**
 * Two parts that touch may be welded along a few edges by chance, face to back. They are then one closed patch, in which
 * the volume of the one cancels that of the other. The file's own winding tells where to part them.
 */
function partedWhereTangled(work: Patchwork): Uint32Array | undefined {
  const { patches, rings, indices, turned, patchOf } = work;
  const isTangled = patches.map(({ triangles, border }) => {
    const isClosed = border.length > 0 && border.every((halfEdge) => rings[halfEdge] !== halfEdge);
    return isClosed && triangles.some((triangle) => turned[triangle]);
  });
  if (!isTangled.includes(true)) return undefined;
  const roles = rolesOf(work, new RepairLog());
  const disagrees = (halfEdge: number): boolean => {
    const [twin, patch] = [rings[halfEdge], patchOf[triangleOf(halfEdge)]];
    return (
      isTangled[patch] &&
      roles[patch].type === 'open' &&
      rings[twin] === halfEdge &&
      indices[twin] === indices[halfEdge]
    );
  };
  return rings.some((_, halfEdge) => disagrees(halfEdge))
    ? rings.map((twin, halfEdge) => (disagrees(halfEdge) ? halfEdge : twin))
    : undefined;
}

/** Turns any heap of triangles into closed parts that face outwards, and sheets. It may change `source`. */
export function repaired(source: RawTriangles, closesHoles: boolean, log: RepairLog): Repaired {
  const { surface, rings } = withoutCracks(withoutRepeats(welded(source), log), log);
  const first = patchworkOf(surface, rings, log);
  const parted = closesHoles ? partedWhereTangled(first) : undefined;
  const work = parted ? patchworkOf(surface, parted, new RepairLog()) : first;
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
