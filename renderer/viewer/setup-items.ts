import { centerOf, lengthAlong, longestSide, reachAlong } from '../../solver/base/boxes.ts';
import { add, type Box, dot, perAxis, scaled, type Vec3 } from '../../solver/base/vector.ts';
import type { Setup } from '../../solver/case/setup.ts';
import type { Palette } from '../theme.ts';
import { flattened } from './framing.ts';
import type { Items } from './scene.ts';
import { arrow, boxEdges, boxFace, type Stroke, strokes } from './shapes.ts';
import type { View } from './store.ts';

export const GLASS = 0.22;
const ARROW_ROWS = [-1, -0.5, 0, 0.5, 1];

/** Arrows that show where the stream, or the moving shock, comes from. */
export function streamItems(setup: Setup, around: Box, palette: Palette): Items {
  const { start, windAxes, dimension } = setup;
  const along = start.type === 'shock' ? start.direction : windAxes?.drag;
  if (!along) return {};
  const across: Vec3 = windAxes?.lift ?? (dimension === 3 ? [-along[2], 0, along[0]] : [-along[1], along[0], 0]);
  const size = longestSide(around, dimension);
  const halfWidth = Math.max(0.4 * lengthAlong(around, across), 0.1 * size);
  const front = start.type === 'shock' ? start.position : reachAlong(around, along)[0] - 0.13 * size;
  const middle = add(centerOf(around), scaled(along, front - dot(centerOf(around), along)));
  const beside = (share: number): Vec3 => add(middle, scaled(across, share * halfWidth));
  const list = ARROW_ROWS.flatMap((row) =>
    arrow(beside(row), scaled(along, 0.15 * size), scaled(across, 0.011 * size)),
  );
  const shock: Stroke[] = start.type === 'shock' ? [[beside(-1.3), beside(1.3)]] : [];
  return { stream: { shape: strokes([...list, ...shock]), color: palette.accent, lineWidth: 2 } };
}

export function domainItems({ domain, refinement, dimension }: Setup, view: View, palette: Palette): Items {
  const box = flattened(domain, dimension);
  const items: Items = { domain: { shape: boxEdges(box), color: palette.outline, lineWidth: 1.5 } };
  refinement.boxes.forEach((each, index) => {
    items[`box${index}`] = { shape: boxEdges(flattened(each, dimension)), color: palette.warm, lineWidth: 1.5 };
  });
  const side = view.selectedSide;
  if (side !== undefined && dimension === 3) {
    items.side = { shape: boxFace(box, side), color: palette.accent, opacity: GLASS };
  } else if (side !== undefined) {
    const onSide = (corner: Vec3): Vec3 => perAxis((axis) => (axis === side >> 1 ? sideAt(box, side) : corner[axis]));
    items.side = { shape: strokes([[onSide(box.min), onSide(box.max)]]), color: palette.accent, lineWidth: 4 };
  }
  return items;
}

/** Where a side of a box crosses its axis. */
export const sideAt = (box: Box, side: number): number => (side & 1 ? box.max : box.min)[side >> 1];
