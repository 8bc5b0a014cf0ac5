import { areaVector, cornersOf, unit } from './triangles.ts';

export function binaryStl(positions: Float64Array, indices: Uint32Array): Uint8Array {
  const surface = { positions, indices };
  const count = indices.length / 3;
  const bytes = new Uint8Array(84 + 50 * count);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('Binary STL written by Kerf'));
  view.setUint32(80, count, true);
  for (let triangle = 0; triangle < count; triangle++) {
    let at = 84 + 50 * triangle;
    for (const vector of [unit(areaVector(surface, triangle)), ...cornersOf(surface, triangle)]) {
      for (const value of vector) {
        view.setFloat32(at, value, true);
        at += 4;
      }
    }
  }
  return bytes;
}
