import { type Axis, type Box, type Dimension, perAxis, product, type Vec3 } from '../../base/vector.ts';
import { finestLevelOf, type Setup, valueBytesOf } from '../../case/setup.ts';
import type { Lattice } from '../../geometry/lattice/lattice.ts';

/** The base grid and how it is cut into blocks. Level n has 2ⁿ times the cells along each used axis. */
export interface Grid extends Lattice {
  finestLevel: number;
  /** Cells a block. Blocks at the domain's high sides may overhang it. */
  blockShape: Vec3;
  periodic: [boolean, boolean, boolean];
  /** The axes on which the grid's low side is a mirror, whose image is also part of the domain. */
  folds?: Axis[];
}

/** A block covers the cells of its level from index·blockShape. */
export interface BlockPlace {
  level: number;
  index: Vec3;
}

const BLOCK_SIZE: Record<Dimension, number> = { 1: 32, 2: 16, 3: 8 };

/**
 * A block gives its neighbour two layers of ghosts, so the last one along an axis must not be left with one. It is a
 * whole number of vectors long.
 */
function blockSizeFor(dimension: Dimension, cells: number, lanes: number): number {
  let size = BLOCK_SIZE[dimension];
  while (cells > 1 && cells % size === 1) size += lanes;
  return size;
}

export function gridOf({ dimension, domain, boundaries, refinement, scheme, axisymmetric, symmetry }: Setup): Grid {
  const lanes = 16 / valueBytesOf(scheme);
  const trimmed = perAxis((axis) => (axis < dimension ? 1 - domain.edgeFraction : 0));
  const spacing = perAxis((axis) => (domain.max[axis] - domain.min[axis]) / (domain.cells[axis] - 2 * trimmed[axis]));
  const isPeriodic = (axis: number): boolean => axis < dimension && boundaries[2 * axis] === 'periodic';
  return {
    dimension,
    ...(axisymmetric && { axisymmetric }),
    origin: perAxis((axis) => domain.min[axis] - trimmed[axis] * spacing[axis]),
    spacing,
    cells: domain.cells,
    ...(symmetry && { folds: symmetry.map(({ axis }) => axis) }),
    finestLevel: finestLevelOf(refinement),
    blockShape:
      domain.blockShape ??
      perAxis((axis) => (axis < dimension ? blockSizeFor(dimension, domain.cells[axis], lanes) : 1)),
    periodic: [isPeriodic(0), isPeriodic(1), isPeriodic(2)],
  };
}

/** The grid with its mirror images. */
export function unfoldedGrid({ folds = [], ...grid }: Grid): Grid {
  const added = perAxis((axis) => (folds.includes(axis) ? grid.cells[axis] : 0));
  return {
    ...grid,
    origin: perAxis((axis) => grid.origin[axis] - added[axis] * grid.spacing[axis]),
    cells: perAxis((axis) => grid.cells[axis] + added[axis]),
  };
}

export const cellsAt = (grid: Grid, level: number): Vec3 =>
  perAxis((axis) => (axis < grid.dimension ? grid.cells[axis] << level : 1));

export const spacingAt = (grid: Grid, level: number): Vec3 =>
  perAxis((axis) => grid.spacing[axis] / (axis < grid.dimension ? 1 << level : 1));

/** 1/Δx along each used axis, and 0 along the others. */
export const perSpacingAt = (grid: Grid, level: number): Vec3 =>
  perAxis((axis) => (axis < grid.dimension ? 1 / spacingAt(grid, level)[axis] : 0));

export const cellVolumeAt = (grid: Grid, level: number): number =>
  product(grid.spacing) / (1 << level) ** grid.dimension;

export function blocksAt(grid: Grid, level: number): Vec3 {
  const cells = cellsAt(grid, level);
  return perAxis((axis) => Math.ceil(cells[axis] / grid.blockShape[axis]));
}

/** Of a cell's faces across each axis. */
export function faceAreasAt(grid: Grid, level: number): Vec3 {
  const [dx, dy, dz] = spacingAt(grid, level);
  return [dy * dz, dx * dz, dx * dy];
}

export const latticeAt = (grid: Grid, level: number): Lattice => ({
  dimension: grid.dimension,
  axisymmetric: grid.axisymmetric,
  origin: grid.origin,
  spacing: spacingAt(grid, level),
  cells: cellsAt(grid, level),
});

export const finestLattice = (grid: Grid): Lattice => latticeAt(grid, grid.finestLevel);

/** In metres, from a place in a level's cells. */
export function pointAt(grid: Grid, level: number, at: Vec3): Vec3 {
  const spacing = spacingAt(grid, level);
  return perAxis((axis) => grid.origin[axis] + at[axis] * spacing[axis]);
}

/** The length of the ring at `radius` of a level's cells, in an axisymmetric flow; otherwise 1. */
export const radiusWeightAt = (grid: Grid, level: number, radius: number): number =>
  grid.axisymmetric ? (2 * Math.PI * radius * grid.spacing[1]) / 2 ** level : 1;

export const firstCellOf = (grid: Grid, { index }: BlockPlace): Vec3 =>
  perAxis((axis) => index[axis] * grid.blockShape[axis]);

/** Of the centres of a block's lowest cells, in those cells, if the flow is axisymmetric. The kernels take 0 for planar. */
export const firstRadiusOf = (grid: Grid, { index }: BlockPlace): number =>
  grid.axisymmetric ? index[1] * grid.blockShape[1] + 0.5 : 0;

/** How many of a block's cells lie in the domain, along each axis. */
export function extentOf(grid: Grid, { level, index }: BlockPlace): Vec3 {
  const cells = cellsAt(grid, level);
  return perAxis((axis) => Math.min(grid.blockShape[axis], cells[axis] - index[axis] * grid.blockShape[axis]));
}

/** Vertices a block, along each axis. */
export const vertexShape = (grid: Grid): Vec3 =>
  perAxis((axis) => (axis < grid.dimension ? grid.blockShape[axis] + 1 : 1));

/** The part of the domain that a block covers, widened by `margin` of its own cells. */
export function boxOf(grid: Grid, place: BlockPlace, margin = 0): Box {
  const first = firstCellOf(grid, place);
  const extent = extentOf(grid, place);
  const spacing = spacingAt(grid, place.level);
  return {
    min: perAxis((axis) => grid.origin[axis] + (first[axis] - margin) * spacing[axis]),
    max: perAxis((axis) => grid.origin[axis] + (first[axis] + extent[axis] + margin) * spacing[axis]),
  };
}

/** Shrunk by a hair, so that a box which ends on a block's face does not reach into the next block. */
export function inFinestCells(grid: Grid, { min, max }: Box): Box {
  const { origin, spacing } = finestLattice(grid);
  return {
    min: perAxis((axis) => (min[axis] - origin[axis]) / spacing[axis] + 1e-6),
    max: perAxis((axis) => (max[axis] - origin[axis]) / spacing[axis] - 1e-6),
  };
}
