import type { Setup } from '../../case/setup.ts';
import type { Frame } from '../frame.ts';
import { blockOutlines } from './block-outlines.ts';
import { cutCells } from './cut-cells.ts';
import { FlowView } from './flow-view.ts';
import { isoSurface } from './iso-surface.ts';
import { alongLine, pointValues } from './samples.ts';
import { shockSurface } from './shock-surface.ts';
import { slice } from './slice.ts';
import { streamlines } from './streamlines.ts';
import type { Picture, PictureRequest, PictureRequests, PictureType } from './types.ts';
import { wall } from './wall.ts';
import { wallSection } from './wall-section.ts';

const EXTRACTORS: { [Type in PictureType]: (view: FlowView, request: PictureRequests[Type]) => Picture<Type> } = {
  wall,
  slice,
  isoSurface,
  shockSurface,
  streamlines,
  cutCells,
  blocks: blockOutlines,
  point: pointValues,
  line: alongLine,
  wallSection,
};

const views = new WeakMap<Frame, FlowView>();

/** What one picture works out about a frame is kept for the next, as long as the frame itself is. */
export function extractPicture<Type extends PictureType>(
  frame: Frame,
  setup: Setup,
  request: PictureRequest<Type>,
): Picture<Type> {
  let view = views.get(frame);
  if (view?.setup !== setup) {
    view = new FlowView(frame, setup);
    views.set(frame, view);
  }
  return EXTRACTORS[request.type](view, request);
}
