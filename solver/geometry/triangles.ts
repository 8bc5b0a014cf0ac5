import { AXES, add, type Box, cross, dot, norm, perAxis, scaled, subtract, type Vec3 } from '../base/vector.ts';

/** Three coordinates a vertex, and three vertices a triangle, anticlockwise as seen from outside. */
export interface Triangles {
  positions: Float64Array;
  indices: Uint32Array;
}

/** Triangles as a file gave them. Single precision halves the memory of a large binary STL file. */
export interface RawTriangles {
  positions: Float32Array | Float64Array;
  indices: Uint32Array;
}

export const pointAt = (positions: ArrayLike<number>, vertex: number): Vec3 => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];

export const cornersOf = ({ positions, indices }: Triangles, triangle: number): [Vec3, Vec3, Vec3] => [
  pointAt(positions, indices[3 * triangle]),
  pointAt(positions, indices[3 * triangle + 1]),
  pointAt(positions, indices[3 * triangle + 2]),
];

/** The outward normal, as long as the triangle's area. */
export function areaVector({ positions, indices }: Triangles, triangle: number): Vec3 {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  return [0.5 * (uy * vz - uz * vy), 0.5 * (uz * vx - ux * vz), 0.5 * (ux * vy - uy * vx)];
}

export function unit(vector: Vec3): Vec3 {
  const length = norm(vector);
  return length > 0 ? scaled(vector, 1 / length) : vector;
}

/** Two unit vectors that make a right-handed frame with `normal`. The first is level (z = 0). */
export function frameAround(normal: Vec3): [Vec3, Vec3] {
  const first: Vec3 = normal[0] === 0 && normal[1] === 0 ? [1, 0, 0] : unit([-normal[1], normal[0], 0]);
  return [first, unit(cross(normal, first))];
}

export const meanOf = (points: Vec3[]): Vec3 => scaled(points.reduce(add), 1 / points.length);

/** The signed volume of the tetrahedron from `apex`. Keep the apex near the surface, or the sum cancels. */
export function coneVolume(surface: Triangles, triangle: number, apex: Vec3): number {
  const corner = pointAt(surface.positions, surface.indices[3 * triangle]);
  return dot(areaVector(surface, triangle), subtract(corner, apex)) / 3;
}

export function flipTriangle(indices: Uint32Array, triangle: number): void {
  const second = indices[3 * triangle + 1];
  indices[3 * triangle + 1] = indices[3 * triangle + 2];
  indices[3 * triangle + 2] = second;
}

export function boundsOf(positions: ArrayLike<number>): Box {
  const box: Box = { min: perAxis(() => Infinity), max: perAxis(() => -Infinity) };
  for (const axis of AXES) {
    let [low, high] = [Infinity, -Infinity];
    for (let at: number = axis; at < positions.length; at += 3) {
      if (positions[at] < low) low = positions[at];
      if (positions[at] > high) high = positions[at];
    }
    box.min[axis] = low;
    box.max[axis] = high;
  }
  return box;
}

export const diagonalOf = ({ min, max }: Box): number => norm(subtract(max, min));
export const widened = ({ min, max }: Box, margin: Vec3): Box => ({
  min: subtract(min, margin),
  max: add(max, margin),
});

export const trianglesFrom = (points: Vec3[], indices: number[]): Triangles => ({
  positions: Float64Array.from(points.flat()),
  indices: Uint32Array.from(indices),
});

/** Several surfaces as one. */
export function joined(surfaces: Triangles[]): Triangles {
  const positions = new Float64Array(surfaces.reduce((sum, each) => sum + each.positions.length, 0));
  const indices = new Uint32Array(surfaces.reduce((sum, each) => sum + each.indices.length, 0));
  let [coordinates, corners] = [0, 0];
  for (const surface of surfaces) {
    positions.set(surface.positions, coordinates);
    for (const vertex of surface.indices) indices[corners++] = vertex + coordinates / 3;
    coordinates += surface.positions.length;
  }
  return { positions, indices };
}

/** 0, 1, 2, … */
export function sequence(length: number): Uint32Array {
  const values = new Uint32Array(length);
  for (let index = 0; index < length; index++) values[index] = index;
  return values;
}

export const sharedFloats = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
export const sharedIndices = (length: number): Uint32Array => new Uint32Array(new SharedArrayBuffer(4 * length));
