import type { Block, BlockTree } from './block-tree.ts';
import { costOf } from './level-blocks.ts';

export interface Move {
  block: Block;
  rank: number;
}

/**
 * The moves that give the ranks equal shares of a level's work, along the curve. Levels take turns in time, so each is
 * shared out by itself. With `keepWall`, blocks near the wall stay where they are and the rest make up the shares.
 */
export function partition(tree: BlockTree, level: number, ranks: number, keepWall: boolean): Move[] {
  const blocks = tree.levels[level];
  const kept = new Float64Array(ranks);
  for (const block of keepWall ? blocks.nearWall : []) kept[block.owner] += costOf(block);
  const room = kept.map((cost) => blocks.cost / ranks - cost);

  const moves: Move[] = [];
  let rank = 0;
  for (const block of blocks.all()) {
    if (keepWall && block.nearWall) continue;
    const cost = costOf(block);
    for (; rank < ranks - 1 && room[rank] < cost / 2; rank++) room[rank + 1] += room[rank];
    room[rank] -= cost;
    if (block.owner !== rank) moves.push({ block, rank });
  }
  return moves;
}
