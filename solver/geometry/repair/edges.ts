import { sequence, type Triangles } from '../triangles.ts';

// Half-edge h runs from corner h of the index list to the next corner of the same triangle.

export const triangleOf = (halfEdge: number): number => (halfEdge / 3) | 0;
export const following = (halfEdge: number): number => (halfEdge % 3 === 2 ? halfEdge - 2 : halfEdge + 1);

/**
 * Links the half-edges of each edge in a ring. An open edge's is linked to itself; a manifold edge's two are linked
 * to each other.
 */
export function edgeRings({ positions, indices }: Triangles): Uint32Array {
  const rings = sequence(indices.length);
  const lowEnd = (halfEdge: number): number => Math.min(indices[halfEdge], indices[following(halfEdge)]);
  const highEnd = (halfEdge: number): number => Math.max(indices[halfEdge], indices[following(halfEdge)]);
  // List the half-edges by their low end. In one list, those with the same high end are the same edge.
  const vertexCount = positions.length / 3;
  const heads = new Int32Array(vertexCount).fill(-1);
  const tails = new Int32Array(indices.length);
  for (let halfEdge = 0; halfEdge < indices.length; halfEdge++) {
    tails[halfEdge] = heads[lowEnd(halfEdge)];
    heads[lowEnd(halfEdge)] = halfEdge;
  }
  const latestTo = new Int32Array(vertexCount).fill(-1);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let halfEdge = heads[vertex]; halfEdge >= 0; halfEdge = tails[halfEdge]) {
      const other = latestTo[highEnd(halfEdge)];
      latestTo[highEnd(halfEdge)] = halfEdge;
      if (other < 0 || lowEnd(other) !== vertex) continue;
      rings[halfEdge] = rings[other];
      rings[other] = halfEdge;
    }
  }
  return rings;
}

export function openHalfEdges(rings: Uint32Array): number[] {
  const open: number[] = [];
  for (let halfEdge = 0; halfEdge < rings.length; halfEdge++) if (rings[halfEdge] === halfEdge) open.push(halfEdge);
  return open;
}
