import { AXES, add, perAxis, product, subtract, type Vec3 } from '../../base/vector.ts';
import { cellsAt, vertexShape } from '../../mesh/tree/grid.ts';
import { flatten } from '../../mesh/tree/nodes.ts';
import { type FrameTree, forEachIndex, type Leaf, type Spot } from '../frame-tree.ts';
import { rangeOf } from './builders.ts';

/**
 * The dual cell of a vertex joins the centres of the eight leaf cells round it. Where levels meet, some of the eight
 * are the same cell and the hexahedron collapses, so dual cells fill space with no cracks or hanging points (Wald,
 * 2020). At the domain's sides they reach out to the side.
 */
export type DualVisitor = (values: number[], corners: Spot[]) => void;

const AROUND: Vec3 = [3, 3, 3];

/** Visits once each dual cell that has gas at all its corners, and values both above and below `level`. */
export function forEachDualCell(
  tree: FrameTree,
  valuesOf: Map<Leaf, Float32Array>,
  level: number,
  visit: DualVisitor,
): void {
  const ranges = new Map([...valuesOf].map(([leaf, values]) => [leaf, rangeOf(values)]));
  for (const leaf of tree.leaves) {
    // A finer neighbour is absent here: the vertices that it touches are its own to visit.
    const neighbours: (Leaf | undefined)[] = [];
    forEachIndex(AROUND, (step) => {
      neighbours.push(tree.leafOver({ level: leaf.level, index: add(leaf.index, subtract(step, [1, 1, 1])) }));
    });
    const ends = neighbours.flatMap((neighbour) => (neighbour && ranges.get(neighbour)) ?? []);
    if (Math.min(...ends) <= level && Math.max(...ends) > level)
      visitLeaf(tree, leaf, neighbours, valuesOf, level, visit);
  }
}

function visitLeaf(
  { grid }: FrameTree,
  leaf: Leaf,
  neighbours: (Leaf | undefined)[],
  valuesOf: Map<Leaf, Float32Array>,
  level: number,
  visit: DualVisitor,
): void {
  const { blockShape, dimension } = grid;
  const cells = cellsAt(grid, leaf.level);
  const neighbourValues = neighbours.map((neighbour) => neighbour && valuesOf.get(neighbour));
  // The cells from one before the leaf to one after it, by their place on each axis of the leaf's level.
  const shape = perAxis((axis) => vertexShape(grid)[axis] + (axis < dimension ? 1 : 0));
  const [xs, ys, zs] = AXES.map((axis) =>
    Array.from({ length: shape[axis] }, (_, index) => {
      const wanted = leaf.first[axis] + index - (axis < dimension ? 1 : 0);
      const cell = Math.max(0, Math.min(wanted, cells[axis] - 1));
      const block = Math.floor(cell / blockShape[axis]) - leaf.index[axis] + 1;
      return { cell, block, withinCell: 0.5 + 0.5 * Math.sign(wanted - cell) };
    }),
  );
  const slotOf = (index: Vec3): number => flatten([xs[index[0]].block, ys[index[1]].block, zs[index[2]].block], AROUND);
  const cellIn = ({ level: coarser, first }: Leaf, index: Vec3): Vec3 => {
    const shift = leaf.level - coarser;
    const [i, j, k] = [xs[index[0]].cell >> shift, ys[index[1]].cell >> shift, zs[index[2]].cell >> shift];
    return [i - first[0], j - first[1], k - first[2]];
  };
  const values = new Float32Array(product(shape)).fill(Number.NaN);
  forEachIndex(shape, (index) => {
    const slot = slotOf(index);
    const [owner, source] = [neighbours[slot], neighbourValues[slot]];
    if (owner && source) values[flatten(index, shape)] = source[flatten(cellIn(owner, index), blockShape)];
  });

  const steps = Array.from({ length: 8 }, (_, corner) =>
    perAxis((axis) => (axis < dimension ? (corner >> axis) & 1 : 0)),
  );
  const offsets = steps.map((step) => flatten(step, shape));
  forEachIndex(add(leaf.extent, steps[7]), (vertex) => {
    const first = flatten(vertex, shape);
    let above = 0;
    for (const offset of offsets) {
      if (Number.isNaN(values[first + offset])) return;
      if (values[first + offset] > level) above++;
    }
    if (above === 0 || above === 8) return;
    const corners = steps.map((step): Spot => {
      const index = add(vertex, step);
      const owner = neighbours[slotOf(index)] ?? leaf;
      const within: Vec3 = [xs[index[0]].withinCell, ys[index[1]].withinCell, zs[index[2]].withinCell];
      return { leaf: owner, at: add(cellIn(owner, index), within) };
    });
    const isFirstOfFinest = corners.find((corner) => corner.leaf.level === leaf.level)?.leaf === leaf;
    if (isFirstOfFinest)
      visit(
        offsets.map((offset) => values[first + offset]),
        corners,
      );
  });
}
