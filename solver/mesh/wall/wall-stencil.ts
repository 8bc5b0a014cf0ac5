import { AXES, cross, dot, norm, perAxis, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import type { Cell, Mesh } from '../mesh.ts';
import { indexAcross } from './adjacency.ts';
import type { CutShape } from './cut-shape.ts';

/** A cut cell's slopes are the sum over its neighbours of `weight` times their difference from it. */
export interface Neighbour {
  cell: Cell;
  /** The sides of the domain in which it is seen mirrored: bit n is for side n. */
  mirrors: number;
  weight: Vec3;
}

interface Nearby extends Omit<Neighbour, 'weight'> {
  /** In whole cells, counted on through a periodic side or a mirror. */
  shift: Vec3;
}

/** A fit whose weights add up to more has too little gas round it to be trusted, as in a crack. */
const GREATEST_WEIGHTS = 8;

/** In cells: how far a cell's own gas lies from its centroid. */
const OWN_REACH = 0.5;

/** In a needle of gas, a face may lie much further from the wall along the needle than across it. */
const GREATEST_LEVER = 10;

/** A slope would change such a piece in one sweep by many times what the next sweep takes back. */
function isNeedle({ facets, apertures, clear, faceCentroids, stripLengths }: CutShape): boolean {
  return (
    facets.length > 0 &&
    faceCentroids.some((point, face) => {
      const lever = norm(subtract(point, facets[0].centroid)) / stripLengths[face];
      return apertures[face] > 2 * clear[face >> 1] && lever > GREATEST_LEVER;
    })
  );
}

const isMirroredAlong = ({ mirrors }: Nearby, axis: number): boolean => ((mirrors >> (2 * axis)) & 3) !== 0;

/** The cell, and those of its level within two steps of it through open faces. A row of slivers has a second row beyond it. */
function cellsNear(mesh: Mesh, middle: Cell, mirrorSides: readonly boolean[]): Nearby[] {
  const found: Nearby[] = [{ cell: middle, mirrors: 0, shift: [0, 0, 0] }];

  function reach(cell: Cell, mirrors: number, from: Nearby, face: number): void {
    if (cell.block.level !== middle.block.level) return;
    for (const known of found) if (known.cell.id === cell.id && known.mirrors === mirrors) return;
    const shift: Vec3 = [from.shift[0], from.shift[1], from.shift[2]];
    shift[face >> 1] += 2 * (face & 1) - 1;
    found.push({ cell, mirrors, shift });
  }

  /** To what lies across each face of a cell, or of its image. */
  function stepFrom(from: Nearby): void {
    const { cell, mirrors } = from;
    for (let face = 0; face < 2 * mesh.grid.dimension; face++) {
      const ownFace = isMirroredAlong(from, face >> 1) ? face ^ 1 : face;
      if (mirrorSides[ownFace] && cell.shape.apertures[ownFace] > 0 && !indexAcross(mesh.tree, cell, ownFace))
        reach(cell, mirrors ^ (1 << ownFace), from, face);
      else for (const next of mesh.neighboursOf(cell, ownFace)) reach(next, mirrors, from, face);
    }
  }

  stepFrom(found[0]);
  for (const beside of found.slice(1)) stepFrom(beside);
  return found;
}

/** sum += factor·vector, which makes no garbage. */
function addScaled(sum: Vec3, vector: Vec3, factor: number): void {
  for (let axis = 0; axis < 3; axis++) sum[axis] += factor * vector[axis];
}

/**
 * A least-squares plane through the centroids, weighted by volume squared. It need not pass through the cell's
 * own value: a tiny cell whose slopes followed that would feed on itself. One that `favoursNear` cells follows a suction
 * peak more closely.
 */
export function stencilOf(mesh: Mesh, cell: Cell, mirrorSides: readonly boolean[], favoursNear: boolean): Neighbour[] {
  if (isNeedle(cell.shape)) return [];
  const { dimension } = mesh.grid;
  const near = cellsNear(mesh, cell, mirrorSides);
  const arms = near.map((each): Vec3 => {
    const { centroid } = each.cell.shape;
    const armAlong = (axis: number): number =>
      each.shift[axis] +
      (isMirroredAlong(each, axis) ? 1 - centroid[axis] : centroid[axis]) -
      cell.shape.centroid[axis];
    return [armAlong(0), armAlong(1), armAlong(2)];
  });
  const masses = near.map(
    (each, n) => (each.cell.shape.volumeFraction / (favoursNear ? OWN_REACH ** 2 + dot(arms[n], arms[n]) : 1)) ** 2,
  );
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  const middle: Vec3 = [0, 0, 0];
  for (let n = 0; n < arms.length; n++) addScaled(middle, arms[n], masses[n] / total);

  const moments = AXES.map((axis) => perAxis((other) => Number(axis >= dimension && other === axis)));
  for (let n = 0; n < arms.length; n++) {
    addScaled(arms[n], middle, -1);
    for (let axis = 0; axis < dimension; axis++) addScaled(moments[axis], arms[n], masses[n] * arms[n][axis]);
  }
  const [x, y, z] = moments;
  const inverse = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scaled(row, 1 / dot(x, cross(y, z))));
  const neighbours = near.map((each, n): Neighbour => {
    const weight: Vec3 = [0, 0, 0];
    for (let axis = 0; axis < dimension; axis++) weight[axis] = masses[n] * dot(inverse[axis], arms[n]);
    return { cell: each.cell, mirrors: each.mirrors, weight };
  });
  const isSound = neighbours.reduce((sum, { weight }) => sum + norm(weight), 0) <= GREATEST_WEIGHTS;
  return isSound ? neighbours.slice(1) : [];
}
