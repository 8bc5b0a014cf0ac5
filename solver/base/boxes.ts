import { AXES, add, axesOf, type Box, type Dimension, perAxis, scaled, subtract, type Vec3 } from './vector.ts';

export const sizeOf = (box: Box): Vec3 => subtract(box.max, box.min);
export const centerOf = (box: Box): Vec3 => scaled(add(box.min, box.max), 0.5);

/** The sides along the axes that the case uses. */
export const sidesOf = (box: Box, dimension: Dimension): number[] => sizeOf(box).slice(0, dimension);
export const longestSide = (box: Box, dimension: Dimension): number => Math.max(...sidesOf(box, dimension));

/** Length, area or volume; zero for a box that is empty. */
export const contentOf = (box: Box, dimension: Dimension): number =>
  sidesOf(box, dimension).reduce((content, side) => content * Math.max(side, 0), 1);

/** The area of the face across each axis that the case uses. */
export function facesOf(box: Box, dimension: Dimension): Vec3 {
  const sides = sidesOf(box, dimension).map((side) => Math.max(side, 0));
  return perAxis((across) =>
    across < dimension ? sides.reduce((area, side, axis) => (axis === across ? area : area * side), 1) : 0,
  );
}

export const unionOf = (boxes: Box[]): Box => ({
  min: perAxis((axis) => Math.min(...boxes.map((box) => box.min[axis]))),
  max: perAxis((axis) => Math.max(...boxes.map((box) => box.max[axis]))),
});

export const intersectionOf = (boxes: Box[]): Box => ({
  min: perAxis((axis) => Math.max(...boxes.map((box) => box.min[axis]))),
  max: perAxis((axis) => Math.min(...boxes.map((box) => box.max[axis]))),
});

export const widened = (box: Box, margin: number): Box => ({
  min: perAxis((axis) => box.min[axis] - margin),
  max: perAxis((axis) => box.max[axis] + margin),
});

/** Boxes that only touch do not overlap. */
export const overlap = (a: Box, b: Box, dimension: Dimension): boolean =>
  axesOf(dimension).every((axis) => a.min[axis] < b.max[axis] && b.min[axis] < a.max[axis]);

export const holds = (box: Box, point: Vec3, dimension: Dimension): boolean =>
  axesOf(dimension).every((axis) => box.min[axis] <= point[axis] && point[axis] <= box.max[axis]);

/** The least and the greatest of x·direction over the box. */
export function reachAlong(box: Box, direction: Vec3): [least: number, greatest: number] {
  const reach: [number, number] = [0, 0];
  for (const axis of AXES) {
    if (direction[axis] === 0) continue;
    const ends = [box.min[axis] * direction[axis], box.max[axis] * direction[axis]];
    reach[0] += Math.min(...ends);
    reach[1] += Math.max(...ends);
  }
  return reach;
}

export function lengthAlong(box: Box, direction: Vec3): number {
  const [least, greatest] = reachAlong(box, direction);
  return greatest - least;
}

export function describeBox(box: Box, dimension: Dimension): string {
  const corner = (point: Vec3): string =>
    axesOf(dimension)
      .map((axis) => Number(point[axis].toPrecision(4)))
      .join(', ');
  return `[${corner(box.min)}] to [${corner(box.max)}] m`;
}

/** From the bodies to a side. It is negative where the side cuts them. */
export const gapAt = (side: number, bodies: Box, domain: Box): number =>
  side & 1 ? domain.max[side >> 1] - bodies.max[side >> 1] : bodies.min[side >> 1] - domain.min[side >> 1];
