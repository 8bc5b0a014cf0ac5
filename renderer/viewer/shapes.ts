import { AXES, add, type Box, perAxis, scaled, type Vec3 } from '../../solver/base/vector.ts';

/** Triangles or line segments, as the service sends them. */
export interface Shape {
  points: Float32Array;
  triangles?: Uint32Array;
  segments?: Uint32Array;
  scalars?: Float32Array;
}

/** Bit n of a corner's number says whether it is at the high end of axis n. */
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];

const pointsOf = ({ min, max }: Box, corners: number[]): Float32Array =>
  new Float32Array(corners.flatMap((corner) => perAxis((axis) => ((corner >> axis) & 1 ? max[axis] : min[axis]))));

export function boxEdges(box: Box): Shape {
  const edges = CORNERS.flatMap((corner) =>
    AXES.flatMap((axis) => ((corner >> axis) & 1 ? [] : [corner, corner | (1 << axis)])),
  );
  return { points: pointsOf(box, CORNERS), segments: new Uint32Array(edges) };
}

/** `side` counts as `SIDES` does: 2·axis for the low face, 2·axis + 1 for the high. */
export function boxFace(box: Box, side: number): Shape {
  const corners = CORNERS.filter((corner) => ((corner >> (side >> 1)) & 1) === (side & 1));
  return { points: pointsOf(box, corners), triangles: new Uint32Array([0, 1, 3, 0, 3, 2]) };
}

export type Stroke = [from: Vec3, to: Vec3];

export const strokes = (list: Stroke[]): Shape => ({
  points: new Float32Array(list.flat(2)),
  segments: Uint32Array.from({ length: 2 * list.length }, (_, index) => index),
});

/** `shaft` runs from the tail to the tip, and the head opens along `barb`. */
export function arrow(tip: Vec3, shaft: Vec3, barb: Vec3): Stroke[] {
  const neck = add(tip, scaled(shaft, -0.22));
  const ends = [add(tip, scaled(shaft, -1)), add(neck, barb), add(neck, scaled(barb, -1))];
  return ends.map((end) => [end, tip]);
}

export const crossAt = (point: Vec3, reach: number): Stroke[] =>
  AXES.map((along) => {
    const arm = perAxis((axis) => (axis === along ? reach : 0));
    return [add(point, arm), add(point, scaled(arm, -1))];
  });

/** Guides are small and made afresh, so they are compared by value; the service's pictures by identity. */
export function isSameShape({ points, scalars }: Shape, other: Shape | undefined): boolean {
  if (points === other?.points) return true;
  return !scalars && points.length === other?.points.length && points.every((value, at) => value === other.points[at]);
}
