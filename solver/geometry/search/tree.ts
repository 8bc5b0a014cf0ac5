import { boundsOf, sequence, sharedFloats, sharedIndices, type Triangles } from '../triangles.ts';

/** A bounding-volume hierarchy over triangles, in shared memory. Node 0 is the root. */
export interface Tree extends Triangles {
  /** Six numbers a node: the low corner of its box, then the high. */
  boxes: Float64Array;
  /** Two numbers a node: a leaf's first triangle and its count, or the first of two adjacent children and 0. */
  links: Uint32Array;
}

/** The order of the triangles in a tree, and its links. */
export type Arrangement = Pick<Tree, 'links'> & { order: Uint32Array };

const LEAF_SIZE = 6;
const CODE_BITS = 10;

/** Puts two zero bits after each of ten bits. */
function spread(bits: number): number {
  let value = (bits | (bits << 16)) & 0x030000ff;
  value = (value | (value << 8)) & 0x0300f00f;
  value = (value | (value << 4)) & 0x030c30c3;
  return (value | (value << 2)) & 0x09249249;
}

/** Where each triangle's centre lies along a Z-order curve through the surface's bounding cube. */
function mortonCodes({ positions, indices }: Triangles): Uint32Array {
  const { min, max } = boundsOf(positions);
  const scale = (2 ** CODE_BITS - 1) / Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  const codes = new Uint32Array(indices.length / 3);
  for (let corner = 0; corner < indices.length; corner += 3) {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let each = corner; each < corner + 3; each++) sum += positions[3 * indices[each] + axis];
      codes[corner / 3] |= spread(((sum / 3 - min[axis]) * scale) | 0) << axis;
    }
  }
  return codes;
}

/** A radix sort: linear in time, and stable. */
function sortedByCode(codes: Uint32Array): Uint32Array {
  let order = sequence(codes.length);
  let spare: Uint32Array = new Uint32Array(codes.length);
  const mask = 2 ** CODE_BITS - 1;
  for (let shift = 0; shift < 3 * CODE_BITS; shift += CODE_BITS) {
    const starts = new Uint32Array(mask + 2);
    for (let at = 0; at < codes.length; at++) starts[((codes[at] >> shift) & mask) + 1]++;
    for (let digit = 0; digit <= mask; digit++) starts[digit + 1] += starts[digit];
    for (let at = 0; at < codes.length; at++) spare[starts[(codes[order[at]] >> shift) & mask]++] = order[at];
    [order, spare] = [spare, order];
  }
  return order;
}

/** Splits each run of sorted codes at its highest differing bit, which halves the space that it covers. */
function linksOf(codes: Uint32Array): Uint32Array {
  const links = new Uint32Array(4 * codes.length + 2);
  let nodes = 1;
  const split = (node: number, first: number, end: number): void => {
    if (end - first <= LEAF_SIZE) {
      links[2 * node] = first;
      links[2 * node + 1] = end - first;
      return;
    }
    let middle = (first + end) >>> 1;
    if (codes[first] !== codes[end - 1]) {
      const bit = 1 << (31 - Math.clz32(codes[first] ^ codes[end - 1]));
      middle = end - 1;
      for (let low = first; middle - low > 1; ) {
        const probe = (low + middle) >>> 1;
        if (codes[probe] & bit) middle = probe;
        else low = probe;
      }
    }
    const child = nodes;
    nodes += 2;
    links[2 * node] = child;
    split(child, first, middle);
    split(child + 1, middle, end);
  };
  split(0, 0, codes.length);
  return links.subarray(0, 2 * nodes);
}

function byZOrder(surface: Triangles): Arrangement {
  const codes = mortonCodes(surface);
  const order = sortedByCode(codes);
  return { order, links: linksOf(order.map((triangle) => codes[triangle])) };
}

function boxesOf({ positions, indices }: Triangles, links: Uint32Array): Float64Array {
  const boxes = sharedFloats(3 * links.length);
  if (indices.length === 0) {
    boxes.fill(Infinity, 0, 3).fill(-Infinity, 3);
    return boxes;
  }
  // Children come after their parent.
  for (let node = links.length / 2 - 1; node >= 0; node--) {
    const first = links[2 * node];
    const count = links[2 * node + 1];
    for (let axis = 0; axis < 3; axis++) {
      let low = count > 0 ? Infinity : Math.min(boxes[6 * first + axis], boxes[6 * first + 6 + axis]);
      let high = count > 0 ? -Infinity : Math.max(boxes[6 * first + 3 + axis], boxes[6 * first + 9 + axis]);
      for (let corner = 3 * first; corner < 3 * (first + count); corner++) {
        const value = positions[3 * indices[corner] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
    }
  }
  return boxes;
}

/** The tree holds the triangles in a new order: its triangle n was triangle `order[n]`. */
export function buildTree(surface: Triangles, arrange = byZOrder): { tree: Tree; order: Uint32Array } {
  const { order, links: own } = arrange(surface);
  const positions = sharedFloats(surface.positions.length);
  positions.set(surface.positions);
  const indices = sharedIndices(surface.indices.length);
  for (let triangle = 0; triangle < order.length; triangle++) {
    for (let corner = 0; corner < 3; corner++) {
      indices[3 * triangle + corner] = surface.indices[3 * order[triangle] + corner];
    }
  }
  const links = sharedIndices(own.length);
  links.set(own);
  return { tree: { positions, indices, links, boxes: boxesOf({ positions, indices }, links) }, order };
}
