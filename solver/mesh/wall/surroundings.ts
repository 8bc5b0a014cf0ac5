import type { Vec3 } from '../../base/vector.ts';
import type { Cell, Mesh } from '../mesh.ts';
import { indexAcross } from './adjacency.ts';

/** A cell near another, or its image in the domain's mirrors. */
export interface Nearby {
  cell: Cell;
  /** The sides of the domain in which it is seen mirrored: bit n is for side n. */
  mirrors: number;
}

export const isMirroredAlong = ({ mirrors }: Nearby, axis: number): boolean => ((mirrors >> (2 * axis)) & 3) !== 0;

/** A point in the unit cube of a nearby cell, in that of the cell in the `middle`. */
export function seenFrom({ grid }: Mesh, middle: Cell, { cell, mirrors }: Nearby, within: Vec3): Vec3 {
  const scale = 2 ** (middle.block.level - cell.block.level);
  const point: Vec3 = [0.5, 0.5, 0.5];
  for (let axis = 0; axis < grid.dimension; axis++) {
    const cells = grid.cells[axis] << middle.block.level;
    let place = scale * (cell.at[axis] + within[axis]);
    if ((mirrors >> (2 * axis)) & 1) place = -place;
    if ((mirrors >> (2 * axis)) & 2) place = 2 * cells - place;
    place -= middle.at[axis];
    point[axis] = grid.periodic[axis] ? place - cells * Math.round(place / cells) : place;
  }
  return point;
}

/** What lies across one face of a cell, or of its image. */
export function nearbyAcross(mesh: Mesh, from: Nearby, face: number, mirrorSides: readonly boolean[]): Nearby[] {
  const { cell, mirrors } = from;
  const ownFace = isMirroredAlong(from, face >> 1) ? face ^ 1 : face;
  if (mirrorSides[ownFace] && cell.shape.apertures[ownFace] > 0 && !indexAcross(mesh.tree, cell, ownFace))
    return [{ cell, mirrors: mirrors ^ (1 << ownFace) }];
  return mesh.neighboursOf(cell, ownFace).map((next) => ({ cell: next, mirrors }));
}

/**
 * The cell, and then those within two steps of it through open faces, of any level. Only blocks near the wall count,
 * since the flow may refine the others away.
 */
export function surroundingsOf(mesh: Mesh, middle: Cell, mirrorSides: readonly boolean[]): Nearby[] {
  const found: Nearby[] = [{ cell: middle, mirrors: 0 }];
  function stepFrom(from: Nearby): void {
    for (let face = 0; face < 2 * mesh.grid.dimension; face++) {
      for (const next of nearbyAcross(mesh, from, face, mirrorSides)) {
        const isKnown = found.some(({ cell, mirrors }) => cell.id === next.cell.id && mirrors === next.mirrors);
        if (!isKnown && next.cell.block.nearWall) found.push(next);
      }
    }
  }
  stepFrom(found[0]);
  for (const beside of found.slice(1)) stepFrom(beside);
  return found;
}
