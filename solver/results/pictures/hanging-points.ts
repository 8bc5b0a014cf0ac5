import { AXES, type Axis, axesOf, perAxis, type Vec3 } from '../../base/vector.ts';
import type { FrameTree, Leaf, Spot } from '../frame-tree.ts';
import { between } from './sections.ts';

/** A side of a leaf that has finer cells beyond it: the plane at `place` along `axis`, in the leaf's cells. */
export interface CoarseFineSide {
  axis: Axis;
  place: number;
}

export function coarseFineSidesOf(tree: FrameTree, { level, index, extent }: Leaf): CoarseFineSide[] {
  return axesOf(tree.grid.dimension).flatMap((axis) =>
    [-1, 1]
      .filter((step) => tree.isRefined({ level, index: perAxis((each) => index[each] + (each === axis ? step : 0)) }))
      .map((step) => ({ axis, place: step < 0 ? 0 : extent[axis] })),
  );
}

/** In cells. */
const NUDGE = 1e-6;

/** The same place in the finer leaf, if it lies on one of these sides. */
export function finerSpotAt(tree: FrameTree, leaf: Leaf, at: Vec3, sides: CoarseFineSide[]): Spot | undefined {
  const side = sides.find(({ axis, place }) => at[axis] === place);
  if (!side) return undefined;
  const beyond = perAxis((axis) => {
    if (axis === side.axis) return side.place + (side.place === 0 ? -NUDGE : NUDGE);
    return Math.min(at[axis], leaf.extent[axis] - NUDGE);
  });
  return tree.locate(tree.positionOf(leaf, beyond));
}

export const touches = (cell: Vec3, { axis, place }: CoarseFineSide): boolean => cell[axis] === Math.max(0, place - 1);

/**
 * Where finer cells' sections have corners on this side of a cell's section, in order along it. A side that passed
 * them by would be rounded to other pixels than theirs, and leave pinholes.
 */
export function hangingPoints(from: Vec3, to: Vec3, cell: Vec3, coarseFineSides: CoarseFineSide[]): Vec3[] {
  if (!coarseFineSides.some(({ axis, place }) => from[axis] === place && to[axis] === place)) return [];
  return AXES.map((axis) => (cell[axis] + 0.5 - from[axis]) / (to[axis] - from[axis]))
    .filter((share) => share > 0 && share < 1)
    .sort((a, b) => a - b)
    .map((share) => between(from, to, share));
}
