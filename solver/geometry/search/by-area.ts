import { sequence, type Triangles } from '../triangles.ts';
import type { Arrangement } from './tree.ts';

const LEAF_SIZE = 4;
const BINS = 12;
/** The searches keep a stack of twice this. */
const DEEPEST = 60;

function empty(boxes: Float64Array): Float64Array {
  for (let at = 0; at < boxes.length; at++) boxes[at] = at % 6 < 3 ? Infinity : -Infinity;
  return boxes;
}

function enlarge(boxes: Float64Array, box: number, others: Float64Array, other: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const low = others[6 * other + axis];
    const high = others[6 * other + 3 + axis];
    if (low < boxes[6 * box + axis]) boxes[6 * box + axis] = low;
    if (high > boxes[6 * box + 3 + axis]) boxes[6 * box + 3 + axis] = high;
  }
}

const areaOf = (box: Float64Array): number =>
  (box[3] - box[0]) * (box[4] - box[1]) + (box[4] - box[1]) * (box[5] - box[2]) + (box[5] - box[2]) * (box[3] - box[0]);

/**
 * Parts each node where the areas of the two boxes, times their counts, add up to least (Wald, 2007). It is slower to build
 * than a Z-order tree, but casts rays far sooner among the long triangles of tubes.
 */
export function byArea({ positions, indices }: Triangles): Arrangement {
  const count = indices.length / 3;
  const boxes = empty(new Float64Array(6 * count));
  for (let corner = 0; corner < indices.length; corner++) {
    for (let axis = 0, at = 6 * Math.floor(corner / 3); axis < 3; axis++, at++) {
      boxes[at] = Math.min(boxes[at], positions[3 * indices[corner] + axis]);
      boxes[at + 3] = Math.max(boxes[at + 3], positions[3 * indices[corner] + axis]);
    }
  }
  const [order, links] = [sequence(count), new Uint32Array(4 * count + 2)];
  const [bins, counts, costs, side] = [6 * BINS, BINS, BINS, 6].map((length) => new Float64Array(length));
  const middleOf = (n: number, axis: number): number => boxes[6 * order[n] + axis] + boxes[6 * order[n] + 3 + axis];

  function bestCut(first: number, end: number): { axis: number; at: number } | undefined {
    let [best, least] = [undefined as ReturnType<typeof bestCut>, Infinity];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let n = first; n < end; n++) {
        low = Math.min(low, middleOf(n, axis));
        high = Math.max(high, middleOf(n, axis));
      }
      if (!(high > low)) continue;
      empty(bins);
      counts.fill(0);
      for (let n = first; n < end; n++) {
        const bin = Math.min(BINS - 1, Math.floor((BINS * (middleOf(n, axis) - low)) / (high - low)));
        counts[bin]++;
        enlarge(bins, bin, boxes, order[n]);
      }
      empty(side);
      for (let bin = 0, below = 0; bin < BINS - 1; bin++) {
        enlarge(side, 0, bins, bin);
        below += counts[bin];
        costs[bin + 1] = below * areaOf(side);
      }
      empty(side);
      for (let bin = BINS - 1, above = 0; bin > 0; bin--) {
        enlarge(side, 0, bins, bin);
        above += counts[bin];
        const cost = costs[bin] + above * areaOf(side);
        if (cost < least) [best, least] = [{ axis, at: low + ((high - low) * bin) / BINS }, cost];
      }
    }
    return best;
  }

  let nodes = 1;
  function split(node: number, first: number, end: number, depth: number): void {
    const cut = end - first > LEAF_SIZE && depth < DEEPEST ? bestCut(first, end) : undefined;
    let middle = first;
    for (let n = first; cut && n < end; n++) {
      if (middleOf(n, cut.axis) >= cut.at) continue;
      const triangle = order[n];
      order[n] = order[middle];
      order[middle++] = triangle;
    }
    if (middle === first || middle === end) {
      links[2 * node] = first;
      links[2 * node + 1] = end - first;
      return;
    }
    const child = nodes;
    nodes += 2;
    links[2 * node] = child;
    split(child, first, middle, depth + 1);
    split(child + 1, middle, end, depth + 1);
  }
  split(0, 0, count, 0);
  return { order, links: links.subarray(0, 2 * nodes) };
}
