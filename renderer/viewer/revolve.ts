import type { Shape } from './shapes.ts';

// The pictures of an axisymmetric flow lie in the half plane y ≥ 0, z = 0. These turn them about the x axis.

const SECTORS = 96;

/** A layer is rebuilt whenever its shape is another object. */
function remembered(make: (shape: Shape) => Shape): (shape: Shape) => Shape {
  const made = new WeakMap<Shape, Shape>();
  return (shape) => {
    if (!made.has(shape)) made.set(shape, make(shape));
    return made.get(shape) as Shape;
  };
}

/** The points again at each of the angles, one copy after another. */
function turnedCopies({ points, scalars }: Shape, angles: number[]): Shape {
  const count = points.length / 3;
  const copies = {
    points: new Float32Array(angles.length * points.length),
    scalars: new Float32Array(angles.length * count),
  };
  angles.forEach((angle, copy) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    if (scalars) copies.scalars.set(scalars, copy * count);
    for (let from = 0, to = copy * points.length; from < points.length; from += 3, to += 3) {
      copies.points[to] = points[from];
      copies.points[to + 1] = points[from + 1] * cos;
      copies.points[to + 2] = points[from + 1] * sin;
    }
  });
  return copies;
}

/** With its image on the other side of the axis. */
export const mirrored = remembered((shape) => {
  const count = shape.points.length / 3;
  const twice = (indices: Uint32Array): Uint32Array => {
    const both = new Uint32Array(2 * indices.length);
    both.set(indices);
    both.set(
      indices.map((index) => index + count),
      indices.length,
    );
    return both;
  };
  const { triangles, segments } = shape;
  return {
    ...turnedCopies(shape, [0, Math.PI]),
    triangles: triangles && twice(triangles),
    segments: segments && twice(segments),
  };
});

/** The surface that lines sweep out, from the plane of the slice down through `turn` radians. */
function swept(lines: Shape, turn: number): Shape {
  const count = lines.points.length / 3;
  const { segments = new Uint32Array() } = lines;
  const sectors = Math.round((SECTORS * turn) / (2 * Math.PI));
  const triangles: number[] = [];
  for (let sector = 0; sector < sectors; sector++) {
    for (let end = 0; end < segments.length; end += 2) {
      const [a, b] = [segments[end] + sector * count, segments[end + 1] + sector * count];
      triangles.push(a, b, b + count, a, b + count, a + count);
    }
  }
  const angles = Array.from({ length: sectors + 1 }, (_, sector) => (-turn * sector) / sectors);
  return { ...turnedCopies(lines, angles), triangles: new Uint32Array(triangles) };
}

export const revolved = remembered((lines) => swept(lines, 2 * Math.PI));

/** Below the slice only, so that it hides nothing. */
export const halfRevolved = remembered((lines) => swept(lines, Math.PI));
