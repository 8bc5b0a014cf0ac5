import { norm } from '../base/vector.ts';
import { firstEqual } from './repair/matching.ts';
import { compacted } from './repair/weld.ts';
import { areaVector, boundsOf, type Triangles } from './triangles.ts';

/** The vertices in each cube of this side become one, at their mean (Rossignac and Borrel, 1993). */
function clustered({ positions, indices }: Triangles, side: number): Triangles {
  const { min } = boundsOf(positions);
  const cubes = new Uint32Array(positions.length);
  for (let at = 0; at < cubes.length; at++) cubes[at] = (positions[at] - min[at % 3]) / side;
  const firsts = firstEqual(cubes, 3);
  const means = new Float64Array(positions.length);
  const counts = new Uint32Array(firsts.length);
  for (let vertex = 0; vertex < firsts.length; vertex++) {
    const first = firsts[vertex];
    counts[first]++;
    for (let axis = 0; axis < 3; axis++) {
      means[3 * first + axis] += (positions[3 * vertex + axis] - means[3 * first + axis]) / counts[first];
    }
  }
  const kept: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [firsts[indices[at]], firsts[indices[at + 1]], firsts[indices[at + 2]]];
    if (a !== b && b !== c && c !== a) kept.push(a, b, c);
  }
  return compacted({ positions: means, indices: Uint32Array.from(kept) });
}

/** A likeness of at most `limit` triangles, for drawing only. */
export function simplified(surface: Triangles, limit: number): Triangles {
  if (surface.indices.length <= 3 * limit) return surface;
  let area = 0;
  for (let triangle = 0; 3 * triangle < surface.indices.length; triangle++) area += norm(areaVector(surface, triangle));
  // A surface meets about one and a half cubes for each side² of its area, and has two triangles for each.
  for (let side = Math.sqrt((3.2 * area) / limit); ; side *= 1.3) {
    const likeness = clustered(surface, side);
    if (likeness.indices.length <= 3 * limit) return likeness;
  }
}
