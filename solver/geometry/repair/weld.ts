import { boundsOf, type RawTriangles, type Triangles } from '../triangles.ts';
import type { RepairLog } from './log.ts';
import { firstEqual, Sets } from './matching.ts';

/** Only the vertices that triangles use, renumbered in order of first use. */
export function compacted({ positions, indices }: RawTriangles): Triangles {
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  const renumbered = new Uint32Array(indices.length);
  let count = 0;
  for (let corner = 0; corner < indices.length; corner++) {
    if (numbers[indices[corner]] < 0) numbers[indices[corner]] = count++;
    renumbered[corner] = numbers[indices[corner]];
  }
  const used = new Float64Array(3 * count);
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    if (numbers[vertex] < 0) continue;
    for (let axis = 0; axis < 3; axis++) used[3 * numbers[vertex] + axis] = positions[3 * vertex + axis];
  }
  return { positions: used, indices: renumbered };
}

/** Vertices at exactly the same place become one. It overwrites its argument. */
export function welded({ positions, indices }: RawTriangles): Triangles {
  // −0 and 0 are the same place, but not the same bits.
  for (let at = 0; at < positions.length; at++) if (positions[at] === 0) positions[at] = 0;
  const words = new Uint32Array(positions.buffer, positions.byteOffset, positions.byteLength / 4);
  const firsts = firstEqual(words, (3 * positions.BYTES_PER_ELEMENT) / 4);
  for (let corner = 0; corner < indices.length; corner++) indices[corner] = firsts[indices[corner]];
  return compacted({ positions, indices });
}

/** Drops triangles that use a vertex twice, and all but one of those with the same corners, however they are wound. */
export function withoutRepeats(surface: Triangles, log: RepairLog): Triangles {
  const { positions, indices } = surface;
  const sorted = new Uint32Array(indices.length);
  for (let at = 0; at < indices.length; at += 3) {
    sorted[at] = Math.min(indices[at], indices[at + 1], indices[at + 2]);
    sorted[at + 2] = Math.max(indices[at], indices[at + 1], indices[at + 2]);
    sorted[at + 1] = indices[at] + indices[at + 1] + indices[at + 2] - sorted[at] - sorted[at + 2];
  }
  const firsts = firstEqual(sorted, 3);
  const collapsed: number[] = [];
  const repeated: number[] = [];
  const kept = new Uint32Array(indices.length);
  let length = 0;
  for (let triangle = 0; triangle < firsts.length; triangle++) {
    const at = 3 * triangle;
    if (sorted[at] === sorted[at + 1] || sorted[at + 1] === sorted[at + 2]) collapsed.push(triangle);
    else if (firsts[triangle] !== triangle) repeated.push(triangle);
    else for (let corner = at; corner < at + 3; corner++) kept[length++] = indices[corner];
  }
  log.noteTriangles('zero-area', surface, collapsed);
  log.noteTriangles('repeated', surface, repeated);
  return { positions, indices: kept.subarray(0, length) };
}

/**
 * Vertices within about `tolerance` of each other move to one place. Two that are within a quarter of it share a cube in
 * one of four staggered lattices.
 */
export function snapped({ positions, indices }: Triangles, tolerance: number): Triangles {
  const { min } = boundsOf(positions);
  const sets = new Sets(positions.length / 3);
  for (const shift of [0, 0.25, 0.5, 0.75]) {
    const cubes = Uint32Array.from(positions, (at, n) => (at - min[n % 3]) / tolerance + shift);
    for (const [vertex, first] of firstEqual(cubes, 3).entries()) sets.join(vertex, first);
  }
  return { positions: positions.map((_, n) => positions[3 * sets.find(Math.floor(n / 3)) + (n % 3)]), indices };
}
