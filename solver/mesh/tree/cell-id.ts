import { product } from '../../base/vector.ts';
import { MAX_LEVELS } from '../../case/schema.ts';
import type { Grid } from './grid.ts';

/** In one cell. Any more, the smallest, are made solid. */
export const MOST_PIECES = 16;

const levelsOf = ({ dimension }: Grid): number => MAX_LEVELS[dimension] + 1;

/** Names a piece of gas on any level, in the same way on every rank. */
export const idOf = (
  grid: Grid,
  { level, key }: { level: number; key: number },
  hostSlot: number,
  number: number,
): number => ((key * levelsOf(grid) + level) * product(grid.blockShape) + hostSlot) * MOST_PIECES + number;

export function placeOfId(grid: Grid, id: number): { level: number; key: number; hostSlot: number; number: number } {
  const cells = product(grid.blockShape);
  const cell = Math.floor(id / MOST_PIECES);
  const block = Math.floor(cell / cells);
  return {
    level: block % levelsOf(grid),
    key: Math.floor(block / levelsOf(grid)),
    hostSlot: cell % cells,
    number: id % MOST_PIECES,
  };
}
