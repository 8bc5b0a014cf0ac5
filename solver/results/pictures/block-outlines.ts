import { perAxis, type Vec3 } from '../../base/vector.ts';
import type { FrameTree, Leaf } from '../frame-tree.ts';
import { Sketch } from './builders.ts';
import type { FlowView } from './flow-view.ts';
import { type Height, heightOver } from './sections.ts';
import type { Drawing, PictureRequests } from './types.ts';

/** At index x + 2y + 4z; only the first four in 1D and 2D. */
const cornersOf = (tree: FrameTree, leaf: Leaf): Vec3[] =>
  Array.from({ length: tree.grid.dimension === 3 ? 8 : 4 }, (_, corner) =>
    tree.positionOf(
      leaf,
      perAxis((axis) => ((corner >> axis) & 1) * leaf.extent[axis]),
    ),
  );

export function leafMeets(tree: FrameTree, leaf: Leaf, height: Height): boolean {
  const heights = cornersOf(tree, leaf).map(height);
  return Math.min(...heights) <= 0 && Math.max(...heights) > 0;
}

export function blockOutlines(view: FlowView, { plane }: PictureRequests['blocks']): Drawing {
  const { tree } = view;
  const height = plane && tree.grid.dimension === 3 ? heightOver(plane, view) : undefined;
  const sketch = new Sketch();
  for (const leaf of tree.leaves) {
    if (height && !leafMeets(tree, leaf, height)) continue;
    const ids = cornersOf(tree, leaf).map((corner) => sketch.addPoint(corner, leaf.level));
    for (let corner = 0; corner < ids.length; corner++) {
      for (const step of [1, 2, 4]) if (corner & step) sketch.segments.push(ids[corner - step], ids[corner]);
    }
  }
  return { lines: sketch.toLines() };
}
