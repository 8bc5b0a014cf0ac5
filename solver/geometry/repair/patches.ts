import { centerOf } from '../../base/boxes.ts';
import { dot, norm, subtract, type Vec3 } from '../../base/vector.ts';
import { areaVector, boundsOf, pointAt, type Triangles } from '../triangles.ts';
import { following, triangleOf } from './edges.ts';
import type { RepairLog } from './log.ts';

/** Triangles that are joined through manifold edges. */
export interface Patch {
  triangles: Uint32Array;
  /** Its half-edges that are open or non-manifold, or where it meets itself the wrong way round. */
  border: number[];
  area: number;
  /** Of the cone from the middle of the body, with the triangles as turned. */
  volume: number;
}

export interface Patchwork extends Triangles {
  rings: Uint32Array;
  middle: Vec3;
  patches: Patch[];
  patchOf: Int32Array;
  /** 1 for each triangle that must be turned over to agree with the first of its patch. */
  turned: Uint8Array;
}

/** The ends of a half-edge, with its triangle as turned. */
export function directed({ indices, turned }: Patchwork, halfEdge: number): [from: number, to: number] {
  const [from, to] = [indices[halfEdge], indices[following(halfEdge)]];
  return turned[triangleOf(halfEdge)] ? [to, from] : [from, to];
}

export function patchworkOf(surface: Triangles, rings: Uint32Array, log: RepairLog): Patchwork {
  const { positions, indices } = surface;
  const count = indices.length / 3;
  const middle = centerOf(boundsOf(positions));
  const patchOf = new Int32Array(count).fill(-1);
  const turned = new Uint8Array(count);
  const queue = new Uint32Array(count);
  const patches: Patch[] = [];
  // Triangles whose corners are in line stay, since their edges join their neighbours.
  const inLine: number[] = [];
  let queued = 0;

  for (let seed = 0; seed < count; seed++) {
    if (patchOf[seed] >= 0) continue;
    const start = queued;
    const border: number[] = [];
    let [area, volume] = [0, 0];
    patchOf[seed] = patches.length;
    queue[queued++] = seed;
    for (let visited = start; visited < queued; visited++) {
      const triangle = queue[visited];
      const normal = areaVector(surface, triangle);
      if (norm(normal) === 0) inLine.push(triangle);
      area += norm(normal);
      const cone = dot(normal, subtract(pointAt(positions, indices[3 * triangle]), middle)) / 3;
      volume += turned[triangle] ? -cone : cone;
      for (let halfEdge = 3 * triangle; halfEdge < 3 * triangle + 3; halfEdge++) {
        const twin = rings[halfEdge];
        const neighbour = triangleOf(twin);
        const isManifold = twin !== halfEdge && rings[twin] === halfEdge;
        // Neighbours agree if they run along their shared edge in opposite directions.
        const turn = turned[triangle] ^ Number(indices[twin] === indices[halfEdge]);
        if (isManifold && patchOf[neighbour] < 0) {
          patchOf[neighbour] = patches.length;
          turned[neighbour] = turn;
          queue[queued++] = neighbour;
        } else if (!isManifold || turned[neighbour] !== turn) border.push(halfEdge);
      }
    }
    patches.push({ triangles: queue.subarray(start, queued), border, area, volume });
  }
  log.noteTriangles('zero-area', surface, inLine);
  return { positions, indices, rings, middle, patches, patchOf, turned };
}
