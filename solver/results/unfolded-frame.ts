import { type Axis, perAxis, product, type Vec3 } from '../base/vector.ts';
import { VARIABLES } from '../gas/variables.ts';
import { packWalls, unpackWalls } from '../geometry/cutting/packed-walls.ts';
import { blocksAt, type Grid, unfoldedGrid } from '../mesh/tree/grid.ts';
import { flatten, unflatten } from '../mesh/tree/nodes.ts';
import type { Frame, FrameBlock } from './frame.ts';
import { packPieces, unpackPieces } from './frame-wall.ts';

/** Within its own block. `slots` gives each cell's image. */
function mirrored({ values, wall, pieceValues, ...place }: FrameBlock, axis: Axis, slots: Int32Array): FrameBlock {
  const signOf = (variable: number): number => (variable === 1 + axis ? -1 : 1);
  const inCube = (point: Vec3): Vec3 => perAxis((each) => (each === axis ? 1 - point[each] : point[each]));
  const image: FrameBlock = { ...place, values: new Float32Array(values.length) };
  for (let variable = 0, start = 0; variable < VARIABLES; variable++, start += slots.length) {
    for (let slot = 0; slot < slots.length; slot++)
      image.values[start + slots[slot]] = signOf(variable) * values[start + slot];
  }
  if (pieceValues) image.pieceValues = pieceValues.map((value, n) => signOf(n % VARIABLES) * value);
  if (!wall) return image;
  const pieces = unpackPieces(wall).map((piece) => ({
    ...piece,
    slot: slots[piece.slot],
    centroid: inCube(piece.centroid),
    walls: packWalls(unpackWalls(piece.walls).map((polygon) => polygon.map(inCube).reverse())),
  }));
  return { ...image, wall: packPieces(pieces) };
}

function withImages(blocks: FrameBlock[], grid: Grid, axis: Axis): FrameBlock[] {
  const shape = grid.blockShape;
  const slots = Int32Array.from({ length: product(shape) }, (_, slot) => {
    const cell = unflatten(slot, shape);
    cell[axis] = shape[axis] - 1 - cell[axis];
    return flatten(cell, shape);
  });
  return blocks.flatMap((block) => {
    const half = blocksAt(grid, block.level)[axis];
    const moved = (to: number): Vec3 => perAxis((each) => (each === axis ? to : block.index[each]));
    return [
      { ...block, index: moved(half + block.index[axis]) },
      { ...mirrored(block, axis, slots), index: moved(half - 1 - block.index[axis]) },
    ];
  });
}

/** A frame holds only the part of a symmetric flow that was solved. This is the whole of it. */
export function unfoldedFrame(frame: Frame): Frame {
  const { grid } = frame;
  if (!grid.folds) return frame;
  const blocks = grid.folds.reduce((part, axis) => withImages(part, grid, axis), frame.blocks);
  return { ...frame, grid: unfoldedGrid(grid), blocks };
}
