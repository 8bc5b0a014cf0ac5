import { AXES, type Axis, add, dot, norm, radians, scaled, type Vec3 } from '../../base/vector.ts';
import type { Cell, Mesh } from '../mesh.ts';
import type { CutShape, Link } from './cut-shape.ts';

// A crack is a strip that runs from facet to facet within one piece. No face's flux is there to stabilise it.

/** Walls within 20° of parallel. Any wider angle is a corner, which the paper's own merging serves. */
const OPPOSED = -Math.cos(radians(20));

/** The low face's area, less that of the facets that face it. Where that is negative, it is the area of the cracks. */
export function surplusOfLowFace({ links, facets }: CutShape, axis: Axis): number {
  const open = links.reduce((sum, { face, weightedArea }) => sum + (face === 2 * axis ? weightedArea : 0), 0);
  return facets.reduce((rest, { vector }) => rest - Math.max(0, vector[axis]), open);
}

/** The sum of the facets that face one way along an axis, as a unit vector. */
function normalFacing({ facets }: CutShape, axis: number, sign: number): Vec3 {
  const sum = facets.reduce<Vec3>((all, { vector }) => (sign * vector[axis] > 0 ? add(all, vector) : all), [0, 0, 0]);
  return scaled(sum, 1 / norm(sum));
}

/** A crack along a grid plane lies in two pieces, which the mixing flux makes one. This is its width, in cells. */
function widthAcross(mesh: Mesh, { shape }: Cell, { face, to, area }: Link, mirrorSides: readonly boolean[]): number {
  const [axis, sign] = [face >> 1, 2 * (face & 1) - 1];
  if (shape.volumeFraction > 2 * area || shape.clear[axis] === shape.apertures[face]) return Infinity;
  const own = normalFacing(shape, axis, -sign);
  if (to === undefined) {
    const isCrack = mirrorSides[face] && 1 - 2 * own[axis] ** 2 < OPPOSED;
    return isCrack ? (2 * shape.volumeFraction) / (area - shape.clear[axis]) : Infinity;
  }
  const other = mesh.cellWithId(to).shape;
  const shielded = area - Math.max(shape.clear[axis], other.clear[axis]);
  const isCrack = shielded > 0 && dot(own, normalFacing(other, axis, sign)) < OPPOSED;
  return isCrack ? (shape.volumeFraction + other.volumeFraction) / shielded : Infinity;
}

/**
 * The share of the speed into the wall that may raise its pressure. Sound crosses a narrow crack more than once in a
 * step, so the whole of it would reverse that speed and more.
 */
export function wallResponseOf(mesh: Mesh, cell: Cell, mirrorSides: readonly boolean[]): number {
  const { shape } = cell;
  const crack = shape.facets.length < 2 ? 0 : Math.max(0, ...AXES.map((axis) => -surplusOfLowFace(shape, axis)));
  const widths = shape.links.map((link) => widthAcross(mesh, cell, link, mirrorSides));
  return Math.min(2, shape.volumeFraction / crack, ...widths) / 2;
}

/** Whether the gas that slides along a crack's two walls differs enough to empty the piece in a sweep. */
export function isWedged(shape: CutShape, axis: Axis): boolean {
  const crack = shape.facets.length < 2 ? 0 : -surplusOfLowFace(shape, axis);
  if (crack <= 0) return false;
  return crack * norm(add(normalFacing(shape, axis, 1), normalFacing(shape, axis, -1))) > shape.volumeFraction;
}
