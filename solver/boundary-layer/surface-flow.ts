import { type WallState, wallStatesOf } from './edge.ts';
import { type Nose, noseOf } from './nose.ts';
import { neighboursOf, type Panel, type WallFlow } from './panel.ts';
import { separatedPanels } from './separation.ts';
import { type Approach, approachesOf, marchingOrder } from './streamlines.ts';

/** The inviscid flow as a layer meets it. Lists are by panel. */
export interface SurfaceFlow {
  neighbours: number[][];
  walls: WallState[];
  isSeparated: boolean[];
  approaches: Approach[];
  /** Of the attached panels. */
  order: number[];
  nose: Nose | undefined;
}

/** Of the options, only the bases change it. So the drag and the heating, whose walls differ in temperature, share one. */
const known = new WeakMap<Panel[], { base: WallFlow['options']['base']; surface: SurfaceFlow }>();

export function surfaceFlowOf(flow: WallFlow): SurfaceFlow {
  const last = known.get(flow.panels);
  if (last?.base === flow.options.base) return last.surface;
  const neighbours = neighboursOf(flow);
  const walls = wallStatesOf(flow, neighbours);
  const isSeparated = separatedPanels(flow, neighbours);
  const approaches = approachesOf(flow, walls, neighbours, isSeparated);
  const order = marchingOrder(approaches).filter((n) => !isSeparated[n]);
  const surface = { neighbours, walls, isSeparated, approaches, order, nose: noseOf(flow, neighbours) };
  known.set(flow.panels, { base: flow.options.base, surface });
  return surface;
}
