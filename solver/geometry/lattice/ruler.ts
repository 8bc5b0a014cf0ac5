import { type Axis, axesOf, type Box, dot, type Vec3 } from '../../base/vector.ts';
import type { Lattice } from './lattice.ts';

/** The positions and lengths of a lattice. Everything is zero on the axes that the case does not use. */
export class Ruler {
  readonly axes: readonly Axis[];
  readonly origin: Vec3;
  readonly spacing: Vec3;
  readonly cells: Vec3;
  /** The shortest edge of a cell. */
  readonly cell: number;

  constructor({ dimension, origin, spacing, cells }: Lattice) {
    this.axes = axesOf(dimension);
    this.origin = this.used(origin);
    this.spacing = this.used(spacing);
    this.cells = this.used(cells);
    this.cell = Math.min(...spacing.slice(0, dimension));
  }

  used([x, y, z]: Vec3): Vec3 {
    return [x, this.axes.length > 1 ? y : 0, this.axes.length > 2 ? z : 0];
  }

  pointOf(vertex: Vec3): Vec3 {
    const { origin, spacing } = this;
    return [origin[0] + vertex[0] * spacing[0], origin[1] + vertex[1] * spacing[1], origin[2] + vertex[2] * spacing[2]];
  }

  get domain(): Box {
    return { min: this.origin, max: this.pointOf(this.cells) };
  }

  /** Whether the point is strictly inside the domain. */
  holds(point: Vec3): boolean {
    const { origin, spacing, cells } = this;
    return this.axes.every(
      (axis) => point[axis] > origin[axis] && point[axis] < origin[axis] + cells[axis] * spacing[axis],
    );
  }

  /** How thick a cell is along a unit vector. */
  extentAlong([x, y, z]: Vec3): number {
    return dot([Math.abs(x), Math.abs(y), Math.abs(z)], this.spacing);
  }
}
