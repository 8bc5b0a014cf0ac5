import { isUnphysical } from './equations';
import { countOf, LANES, select, splat } from './lanes';
import { above, beside, cellAt, ghostAt, pencilAt, pencilCount, readCells } from './layout';
import { settings } from './settings';
import { conservedAt, VARIABLES } from './state';

// Brings the ghosts at a change of level to the time, and to the stage of the splitting, of the cells beside them.

const scratch = memory.data(80, 16);

export function blendHalos(halo: usize, before: usize, after: usize, share: f64): void {
  for (let offset: usize = 0, end = <usize>pencilCount() * 160; offset < end; offset += 16) {
    const start = v128.load(before + offset);
    v128.store(halo + offset, start + splat(share) * (v128.load(after + offset) - start));
  }
}

/**
 * Brings ghosts from the start of a step to the present stage of the splitting, by giving them the change that the
 * earlier sweeps made in the cell beside them. `startLayers` holds that cell as it was.
 */
export function stageGhosts(halo: usize, startGhosts: usize, startLayers: usize, block: usize, layer: i32): void {
  const now = conservedAt(scratch);
  for (let k = 0; k < above.size; k++) {
    for (let j = 0; j < beside.size; j += LANES) {
      const pencil = pencilAt(j, k);
      const cell = cellAt(block, layer, j, k);
      const before = ghostAt(startLayers, pencil, 0);
      readCells(cell, cell + beside.stride, now);
      for (let depth = 0; depth < 2; depth++) {
        const start = ghostAt(startGhosts, pencil, depth);
        const ghost = ghostAt(halo, pencil, depth);
        for (let n = 0; n < VARIABLES; n++) ghost.put(n, start.at(n) + (now.at(n) - before.at(n)));
        const failed = isUnphysical(ghost);
        if (!countOf(failed)) continue;
        settings.fallbacks += countOf(failed);
        for (let n = 0; n < VARIABLES; n++) ghost.put(n, select(failed, start.at(n), ghost.at(n)));
      }
    }
  }
}
