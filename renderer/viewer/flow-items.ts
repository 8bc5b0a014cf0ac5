import { coloredPartOf, DRAWN_TYPES, scalesOf } from '../pictures/scales.ts';
import type { PictureState } from '../pictures/store.ts';
import { lineOf } from '../pictures/subject.ts';
import type { View } from '../state/view.ts';
import type { Palette } from '../theme.ts';
import type { Items } from './scene.ts';
import { strokes } from './shapes.ts';

const INK = '#141a24';
const CHALK = '#ffffff';
const PREVIEW_WALL = '#ffd9a8';
const PREVIEW_LINES = { wall: '#a5662a', gas: '#5e84ad' };
const SHOCK_OPACITY = 0.55;

/** The service's pictures of a run or a mesh preview. */
export function flowItems(state: PictureState, view: View, palette: Palette): Items {
  const { pictures, subject } = state;
  const scales = scalesOf(state, view.colorings);
  const isVessel = subject?.setup.bodies.some((body) => body.invert);
  const isPreview = subject?.frame === 'preview';
  const items: Items = {};
  for (const type of DRAWN_TYPES) {
    const { surface, lines, meshLines, contourLines } = pictures[type]?.picture ?? {};
    const field = coloredPartOf(type, state)?.field;
    const scale = field && scales.get(field);
    if (surface) {
      const opacity = type === 'shockSurface' ? SHOCK_OPACITY : 1;
      const backfaceCulling = type === 'wall' && isVessel;
      items[type] = { shape: surface, color: scale ?? PREVIEW_WALL, lit: type !== 'slice', opacity, backfaceCulling };
    } else if (lines) {
      items[type] = { shape: lines, color: scale ?? (type === 'wall' ? palette.text : CHALK), lineWidth: 1.5 };
    }
    if (meshLines && !(type === 'wall' && isVessel))
      items[`${type}Mesh`] = {
        shape: meshLines,
        color: isPreview ? PREVIEW_LINES[type === 'wall' ? 'wall' : 'gas'] : INK,
      };
    if (contourLines) items[`${type}Contours`] = { shape: contourLines, color: INK };
  }
  const blocks = pictures.blocks?.picture.lines;
  if (blocks) items.blocks = { shape: blocks, color: palette.warm };
  if (pictures.line && subject) {
    const { from, to } = lineOf(view, subject.setup);
    items.line = { shape: strokes([[from, to]]), color: palette.warm, lineWidth: 2 };
  }
  return items;
}
