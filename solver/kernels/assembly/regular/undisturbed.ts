import { Conserved, STATE_BYTES, VARIABLES } from '../equations/state';
import { anyOf, LANES, Lanes, splat } from '../lanes';
import {
  above,
  along,
  beside,
  cellAt,
  changesOf,
  directionOf,
  ghostAt,
  pencilAt,
  readLines,
  selectedAxis,
  variableStride,
} from '../layout';
import { loadValue } from '../stored';
import { LANES_BYTES } from '../variant';
import { Link, linkAt } from './link';

// Where each line of cells is constant, out to two cells beyond the block, every face of a line has the same flux, and
// a sweep would change no bit. Disturbed gas fails these tests within a few cells.

const edge = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));
const beyond = changetype<Conserved>(memory.data(STATE_BYTES, LANES_BYTES));

/** False for NaN, which a block holds where it overhangs the domain. */
function differ(a: Lanes, b: Lanes): Lanes {
  return (a < b) | (a > b);
}

function statesDiffer(a: Conserved, b: Conserved): bool {
  let found = splat(0);
  for (let k = 0; k < VARIABLES; k++) found = found | differ(a.at(k), b.at(k));
  return anyOf(found);
}

/** Whether each line along the selected axis is constant, in a block that has no solid. */
function isEven(block: usize): bool {
  const line = <usize>along.size * along.stride;
  const bytes = <usize>directionOf(2).size * directionOf(2).stride;
  for (let values = block, k = 0; k < VARIABLES; k++, values += variableStride) {
    for (let start = values; start < values + bytes; start += line) {
      let found = splat(0);
      if (selectedAxis === 0) {
        const head = splat(loadValue(start));
        for (let cell = start; cell < start + line; cell += LANES_BYTES) found = found | differ(v128.load(cell), head);
      } else {
        for (let cell = start + along.stride; cell < start + line; cell += LANES_BYTES) {
          found = found | differ(v128.load(cell), v128.load(cell - along.stride));
        }
      }
      if (anyOf(found)) return false;
    }
  }
  return true;
}

/** Whether two layers of a neighbour, from `first` on, hold the same gas as an even block. */
function matchesLayers(block: usize, neighbour: usize, first: i32): bool {
  for (let k = 0; k < above.size; k++) {
    for (let j = 0; j < beside.size; j += LANES) {
      readLines(cellAt(block, 0, j, k), edge);
      for (let layer = first; layer < first + 2; layer++) {
        readLines(cellAt(neighbour, layer, j, k), beyond);
        if (statesDiffer(edge, beyond)) return false;
      }
    }
  }
  return true;
}

/** The same for both layers of a halo. */
function matchesHalo(block: usize, halo: usize): bool {
  for (let k = 0; k < above.size; k++) {
    for (let j = 0; j < beside.size; j += LANES) {
      const own = cellAt(block, 0, j, k);
      const pencil = pencilAt(j, k);
      readLines(own, edge);
      if (statesDiffer(edge, ghostAt(halo, pencil, 0)) || statesDiffer(edge, ghostAt(halo, pencil, 1))) return false;
    }
  }
  return true;
}

/** In the radial sweep of an axisymmetric flow. Gas that moves away from the axis thins, however even it is. */
function isSpreading(block: usize): bool {
  for (let j = 0; j < beside.size; j += LANES) {
    readLines(cellAt(block, 0, j, 0), edge);
    if (anyOf(differ(edge.momentumU, splat(0)))) return true;
  }
  return false;
}

/** A halo is 0 where the chain goes on. */
export function isUndisturbed(link: Link, lowHalo: usize, highHalo: usize, isRadial: bool): bool {
  const block = link.block;
  const before = lowHalo ? 0 : linkAt(changetype<usize>(link), -1).block;
  const after = highHalo ? 0 : linkAt(changetype<usize>(link), 1).block;
  const changes = changesOf(block) + (before ? changesOf(before) : 0) + (after ? changesOf(after) : 0);
  if (!link.wasUndisturbed || changes !== link.undisturbedAt) {
    if (!isEven(block) || (isRadial && isSpreading(block))) return false;
    if (before && !matchesLayers(block, before, along.size - 2)) return false;
    if (after && !matchesLayers(block, after, 0)) return false;
    link.wasUndisturbed = true;
    link.undisturbedAt = changes;
  }
  return (!lowHalo || matchesHalo(block, lowHalo)) && (!highHalo || matchesHalo(block, highHalo));
}
