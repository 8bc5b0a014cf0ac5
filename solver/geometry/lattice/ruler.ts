import { type Axis, axesOf, type Box, dot, norm, perAxis, type Vec3 } from '../../case/vector.ts';
import type { Lattice } from '../solid.ts';

/** The positions and lengths of a lattice. Everything is zero on the axes that the case does not use. */
export class Ruler {
  readonly axes: readonly Axis[];
  readonly origin: Vec3;
  readonly spacing: Vec3;
  readonly cells: Vec3;
  /** The shortest edge of a cell. */
  readonly cell: number;
  /** Distances are clamped here: past a cell's diagonal, and past any neighbour of a thickened part. */
  readonly reach: number;
  /** The steps to a vertex's neighbours along edges. */
  readonly edgeSteps: Vec3[];
  /** The steps to every vertex that shares a cell with it. */
  readonly cellSteps: Vec3[];

  constructor({ dimension, origin, spacing, cells }: Lattice) {
    this.axes = axesOf(dimension);
    this.origin = this.used(origin);
    this.spacing = this.used(spacing);
    this.cells = this.used(cells);
    this.cell = Math.min(...spacing.slice(0, dimension));
    this.reach = Math.max(1.01 * norm(this.spacing), 1.6 * Math.max(...this.spacing));
    const steps = Array.from({ length: 3 ** dimension }, (_, code) =>
      perAxis((axis) => (Math.floor(code / 3 ** axis) % 3) - 1),
    );
    this.cellSteps = steps.map((step) => this.used(step)).filter((step) => norm(step) > 0);
    this.edgeSteps = this.cellSteps.filter((step) => norm(step) === 1);
  }

  used([x, y, z]: Vec3): Vec3 {
    return [x, this.axes.length > 1 ? y : 0, this.axes.length > 2 ? z : 0];
  }

  pointOf(vertex: Vec3): Vec3 {
    const { origin, spacing } = this;
    return [origin[0] + vertex[0] * spacing[0], origin[1] + vertex[1] * spacing[1], origin[2] + vertex[2] * spacing[2]];
  }

  /** The box from one vertex to another, widened by `margin` cells. */
  boxOf(first: Vec3, last: Vec3, margin = 0): Box {
    return {
      min: this.pointOf(perAxis((axis) => first[axis] - margin)),
      max: this.pointOf(perAxis((axis) => last[axis] + margin)),
    };
  }

  hasVertex(vertex: Vec3): boolean {
    return this.axes.every((axis) => vertex[axis] >= 0 && vertex[axis] <= this.cells[axis]);
  }

  /** Whether the point is strictly inside the domain. */
  holds(point: Vec3): boolean {
    const { origin, spacing, cells } = this;
    return this.axes.every(
      (axis) => point[axis] > origin[axis] && point[axis] < origin[axis] + cells[axis] * spacing[axis],
    );
  }

  /** How thick a cell is along a unit vector. A slab this thick has a vertex in every cell that its middle crosses. */
  extentAlong([x, y, z]: Vec3): number {
    return dot([Math.abs(x), Math.abs(y), Math.abs(z)], this.spacing);
  }

  /** The axis along which one step goes furthest in this direction. */
  steepestAxis(direction: Vec3): Axis {
    const rise = (axis: Axis): number => Math.abs(direction[axis]) * this.spacing[axis];
    return this.axes.reduce((best, axis) => (rise(axis) > rise(best) ? axis : best));
  }

  /** A number for each vertex, block or tile in the lattice or near it. */
  keyOf([i, j, k]: Vec3): number {
    return i + (this.cells[0] + KEY_PADDING) * (j + (this.cells[1] + KEY_PADDING) * k);
  }
}

const KEY_PADDING = 512;

/** Along an axis, to within the round-off of an STL file's coordinates. */
export const isAxial = ([x, y, z]: Vec3): boolean => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1 - 1e-7;
