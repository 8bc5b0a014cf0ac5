import type { Box, Vec3 } from '../base/vector.ts';
import { boundsMeet } from './search/in-box.ts';
import { type Arrangement, buildTree, type Tree } from './search/tree.ts';
import { type Passage, passagesUpTo } from './search/winding.ts';
import { sharedIndices, type Triangles } from './triangles.ts';

/** The part number of triangles that enclose nothing. They are walls, but have no say in what is inside. */
export const SHEET = 0;

/** The parts from this number up are not the user's: they fill hollows. */
export const PLUG = 2 ** 30;

/** The parts of a file that loads are reported for, and the index of one for each triangle. */
export interface Labels {
  names: string[];
  ofTriangle: Uint8Array;
}

/** Closed parts, each wound outwards and free to overlap the others, and sheets. */
export interface Parts extends Triangles {
  /** The part of each triangle. */
  parts: Uint32Array;
  labels?: Labels;
}

export interface Surface extends Parts, Tree {}

/** Pieces of a surface's triangles, with the triangle that each is from. It is not closed. */
export interface Skin extends Surface {
  sources: Uint32Array;
}

/** All that may be a wall. */
export const wallOf = ({ skin, surface }: { skin?: Skin; surface: Surface }): Surface => skin ?? surface;

export const onePart = (triangles: Triangles): Parts => ({
  ...triangles,
  parts: new Uint32Array(triangles.indices.length / 3).fill(1),
});

export function indexed(source: Parts, arrange?: (surface: Triangles) => Arrangement): Surface {
  const { tree, order } = buildTree(source, arrange);
  const parts = sharedIndices(order.length);
  for (let triangle = 0; triangle < order.length; triangle++) parts[triangle] = source.parts[order[triangle]];
  const { labels } = source;
  return {
    ...tree,
    parts,
    ...(labels && {
      labels: { ...labels, ofTriangle: Uint8Array.from(order, (triangle) => labels.ofTriangle[triangle]) },
    }),
  };
}

/** Whether the point at `x` on the line of these passages lies in any part: its winding number is not zero. */
export function isEnclosed({ parts }: Surface, passages: Passage[], x: number): boolean {
  let winding = 0;
  for (const passage of passages) if (passage.x < x && parts[passage.triangle] !== SHEET) winding += passage.step;
  return winding !== 0;
}

/** Whether the line along x through the point meets the surface's bounds, at or before the point. */
export const isInLine = ({ boxes }: Surface, at: Vec3): boolean =>
  at[1] >= boxes[1] && at[1] <= boxes[4] && at[0] >= boxes[0] && at[2] >= boxes[2] && at[2] <= boxes[5];

export const encloses = (surface: Surface, point: Vec3): boolean =>
  point[0] <= surface.boxes[3] &&
  isInLine(surface, point) &&
  isEnclosed(surface, passagesUpTo(surface, point), point[0]);

/** Whether the point is outside the union of the bodies' solids. */
export const isGasAmong = (bodies: readonly { surface: Surface; invert: boolean }[], point: Vec3): boolean =>
  bodies.every(({ surface, invert }) => encloses(surface, point) === invert);

/** Those that have a say in where the gas is within a box. */
export const bodiesNear = <Body extends { surface: Surface; invert: boolean }>(
  bodies: readonly Body[],
  box: Box,
): Body[] => bodies.filter(({ surface, invert }) => invert || boundsMeet(surface, box));
