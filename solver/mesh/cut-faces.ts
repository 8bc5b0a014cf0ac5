import { type Axis, axesOf } from '../case/vector.ts';
import type { Block } from './block-tree.ts';
import { type Cell, isCut, type Mesh } from './mesh.ts';

/** A face's aperture, divided by the walls that stand over it along the sweep. Pairs are left, then right. */
export interface Shielding {
  unshielded: number;
  singly: [number, number];
  doubly: number;
  /** The mean distance from the shielded part to each side's wall, in cells. */
  distance: [number, number];
}

/** An open face with a cut cell on one side or both. A side is missing at the domain's boundary. */
export interface CutFace extends Shielding {
  axis: Axis;
  sides: [Cell | undefined, Cell | undefined];
  /** The wall covers all of it from both sides. */
  isEnclosed: boolean;
}

/** Keeps the distances, whose sum divides, above zero. */
const LEAST_DISTANCE = 1e-100;

/** Takes the smaller of the two far faces' shadows to lie inside the larger. */
export function shielding(aperture: number, far: readonly number[], volumeFractions: readonly number[]): Shielding {
  const singly = (side: number): number => Math.max(0, Math.min(aperture, far[1 - side]) - far[side]);
  const distance = (side: number): number => {
    if (aperture <= far[side]) return 1;
    return Math.min(1, Math.max(LEAST_DISTANCE, (volumeFractions[side] - far[side]) / (aperture - far[side])));
  };
  return {
    unshielded: Math.min(aperture, far[0], far[1]),
    singly: [singly(0), singly(1)],
    doubly: Math.max(0, aperture - Math.max(far[0], far[1])),
    distance: [distance(0), distance(1)],
  };
}

/** Beyond a reflective boundary lies the cell's mirror image; beyond any other, nothing shields the face. */
function faceOf(cell: Cell, neighbour: Cell | undefined, axis: Axis, side: number, isMirror: boolean): CutFace {
  const aperture = cell.shape.apertures[2 * axis + side];
  const ownFar = cell.shape.apertures[2 * axis + 1 - side];
  const otherFar = neighbour?.shape.apertures[2 * axis + side] ?? (isMirror ? ownFar : aperture);
  const otherFraction = (neighbour ?? cell).shape.volumeFraction;
  const leftFirst = <T>(own: T, other: T): [T, T] => (side === 1 ? [own, other] : [other, own]);
  return {
    axis,
    sides: leftFirst<Cell | undefined>(cell, neighbour),
    isEnclosed: ownFar === 0 && otherFar === 0,
    ...shielding(aperture, leftFirst(ownFar, otherFar), leftFirst(cell.shape.volumeFraction, otherFraction)),
  };
}

function blocksRound(mesh: Mesh, rank: number): Set<Block> {
  const { tree, grid } = mesh;
  const blocks = new Set<Block>();
  for (const block of tree.blocks(grid.finestLevel)) {
    if (!block.nearWall || block.owner !== rank) continue;
    for (const key of [block.key, ...tree.nodes.neighboursOf(block.level, block.key)]) {
      const neighbour = tree.leaf(block.level, key);
      if (neighbour) blocks.add(neighbour);
    }
  }
  return blocks;
}

/** For each axis, the cut faces that have one of this rank's cells on a side. */
export function cutFacesOf(mesh: Mesh, rank: number, mirrorSides: readonly boolean[]): CutFace[][] {
  const axes = axesOf(mesh.grid.dimension);
  const faces = axes.map((): CutFace[] => []);
  for (const block of blocksRound(mesh, rank)) {
    for (const cell of mesh.cutCellsIn(block)) {
      for (const axis of axes) {
        for (let side = 0; side < 2; side++) {
          if (cell.shape.apertures[2 * axis + side] === 0) continue;
          const neighbour = mesh.neighbourOf(cell, axis, side);
          const isFoundFromLeft = side === 0 && neighbour !== undefined && isCut(neighbour);
          const isOurs = block.owner === rank || neighbour?.block.owner === rank;
          if (isOurs && !isFoundFromLeft)
            faces[axis].push(faceOf(cell, neighbour, axis, side, mirrorSides[2 * axis + side]));
        }
      }
    }
  }
  return faces;
}

/** A sweep may change a cell by this many times what it would change a regular one, before the cell is merged. */
const GREATEST_GAIN = 1.25;

/**
 * Whether the cells round a face are merged after its sweep. The paper does so where the face is enclosed. We also
 * do so where it nearly is, or where a warped cell has less volume than its faces imply: both are as stiff.
 */
export function needsMerging(face: CutFace): boolean {
  if (face.isEnclosed) return true;
  const { unshielded, singly, doubly, distance } = face;
  return face.sides.some((cell, side) => {
    const unstabilised = unshielded + singly[1 - side] + (doubly * distance[side]) / (distance[0] + distance[1]);
    return cell !== undefined && unstabilised > GREATEST_GAIN * cell.shape.volumeFraction;
  });
}
