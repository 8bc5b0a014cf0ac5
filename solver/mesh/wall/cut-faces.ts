import { type Axis, axesOf } from '../../base/vector.ts';
import { type Cell, isCut, type Mesh } from '../mesh.ts';
import type { Block } from '../tree/block-tree.ts';
import { type CutShape, type Link, REGULAR } from './cut-shape.ts';
import { wrapsEdge } from './wrapped-edges.ts';

/** The shares of an open face that the walls stand over, along the sweep. Pairs are left, then right. */
export interface Shielding {
  unshielded: number;
  singly: [number, number];
  doubly: number;
  /** The mean distance from the shielded part to each side's wall, in cells. */
  distance: [number, number];
}

/** A link with a cut cell on one side or both. A side is missing at the domain's boundary; only a cut one has a link. */
export interface CutFace extends Shielding {
  axis: Axis;
  sides: [Cell | undefined, Cell | undefined];
  links: [Link | undefined, Link | undefined];
}

/** A sweep may change a cell by this many times what it would change a regular one, before the cell is merged. */
const GREATEST_GAIN = 1.25;

/** The gas flows round an edge, so a piece that wraps one needs no shield unless it is small. */
function clearShareOf(shape: CutShape, face: number): number {
  const aperture = shape.apertures[face];
  const isRoomy = aperture <= GREATEST_GAIN * shape.volumeFraction;
  return isRoomy && wrapsEdge(shape) ? 1 : shape.clear[face >> 1] / aperture;
}

/** Takes the smaller of the two shadows to lie inside the larger. */
export function shielding(left: CutShape, leftFace: number, right: CutShape, rightFace: number): Shielding {
  const clearLeft = clearShareOf(left, leftFace);
  const clearRight = clearShareOf(right, rightFace);
  return {
    unshielded: Math.min(clearLeft, clearRight),
    singly: [Math.max(0, clearRight - clearLeft), Math.max(0, clearLeft - clearRight)],
    doubly: 1 - Math.max(clearLeft, clearRight),
    distance: [left.stripLengths[leftFace], right.stripLengths[rightFace]],
  };
}

/** Beyond a reflective boundary lies the cell's mirror image; beyond any other, nothing shields the face. */
export function faceOf(mesh: Mesh, cell: Cell, link: Link, mirrorSides: readonly boolean[]): CutFace {
  const { face, to } = link;
  const axis = (face >> 1) as Axis;
  const other = to === undefined ? undefined : mesh.cellWithId(to);
  const otherLink = other?.shape.links.find((each) => each.to === cell.id && each.face === (face ^ 1));
  const isMirror = !other && mirrorSides[face];
  const [shape, otherFace] = isMirror ? [cell.shape, face] : [other?.shape ?? REGULAR, face ^ 1];
  return face & 1
    ? { axis, sides: [cell, other], links: [link, otherLink], ...shielding(cell.shape, face, shape, otherFace) }
    : { axis, sides: [other, cell], links: [otherLink, link], ...shielding(shape, otherFace, cell.shape, face) };
}

/** The blocks whose cut cells may meet one of these. A cell that meets finer cut cells counts as cut itself. */
export function blocksRound({ tree }: Mesh, own: readonly Block[]): Set<Block> {
  const blocks = new Set(own);
  for (const { level, key } of own) {
    for (const next of tree.nodes.neighboursOf(level, key)) {
      const neighbour = tree.leaf(level, next) ?? tree.coarserLeaf(level, next);
      if (neighbour) blocks.add(neighbour);
    }
  }
  return blocks;
}

/** For each axis, the cut faces that have a cell of one of these blocks on a side. The blocks are of one level. */
export function cutFacesOf(mesh: Mesh, own: readonly Block[], mirrorSides: readonly boolean[]): CutFace[][] {
  const faces = axesOf(mesh.grid.dimension).map((): CutFace[] => []);
  const blocks = new Set(own);
  for (const block of blocksRound(mesh, own)) {
    for (const cell of mesh.cutCellsIn(block)) {
      for (const link of cell.shape.links) {
        const other =
          link.to === undefined || mesh.ownerOfCell(link.to) !== own[0].owner ? undefined : mesh.cellWithId(link.to);
        const isOtherOurs = other !== undefined && blocks.has(other.block);
        const isFoundHere = blocks.has(block)
          ? link.face & 1 || !(isOtherOurs && isCut(other))
          : isOtherOurs && !isCut(other);
        if (isFoundHere) faces[link.face >> 1].push(faceOf(mesh, cell, link, mirrorSides));
      }
    }
  }
  return faces;
}

/** The wall covers all of it from both sides. */
export const isEnclosed = ({ doubly }: Shielding): boolean => doubly === 1;

/**
 * Whether the cells round a face are merged after its sweep. The paper does so where the face is enclosed. We also
 * do so where it nearly is, which is as stiff.
 */
export function needsMerging(face: CutFace): boolean {
  if (isEnclosed(face)) return true;
  const { unshielded, singly, doubly, distance, axis } = face;
  return face.sides.some((cell, side) => {
    if (!cell) return false;
    const unstabilised = unshielded + singly[1 - side] + (doubly * distance[side]) / (distance[0] + distance[1]);
    return unstabilised * cell.shape.apertures[2 * axis + 1 - side] > GREATEST_GAIN * cell.shape.volumeFraction;
  });
}
