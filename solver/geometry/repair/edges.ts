import { firstEqual } from './matching.ts';

// Half-edge h runs from corner h of the index list to the next corner of the same triangle.

export const triangleOf = (halfEdge: number): number => (halfEdge / 3) | 0;
export const following = (halfEdge: number): number => (halfEdge % 3 === 2 ? halfEdge - 2 : halfEdge + 1);

/**
 * Links the half-edges of each edge in a ring. An open edge's is linked to itself; a manifold edge's two are linked
 * to each other.
 */
export function edgeRings(indices: Uint32Array): Uint32Array {
  const ends = new Uint32Array(2 * indices.length);
  for (let halfEdge = 0; halfEdge < indices.length; halfEdge++) {
    ends[2 * halfEdge] = Math.min(indices[halfEdge], indices[following(halfEdge)]);
    ends[2 * halfEdge + 1] = Math.max(indices[halfEdge], indices[following(halfEdge)]);
  }
  const rings = firstEqual(ends, 2);
  for (let halfEdge = 0; halfEdge < rings.length; halfEdge++) {
    const first = rings[halfEdge];
    rings[halfEdge] = rings[first];
    rings[first] = halfEdge;
  }
  return rings;
}

export function openHalfEdges(rings: Uint32Array): number[] {
  const open: number[] = [];
  for (let halfEdge = 0; halfEdge < rings.length; halfEdge++) if (rings[halfEdge] === halfEdge) open.push(halfEdge);
  return open;
}
