import { type Base, basesOf } from './bases.ts';
import { type Edge, edgesOf } from './edge.ts';
import { type Layer, lawsAt, march, TRANSITIONS, type Transition } from './march.ts';
import { neighboursOf, type WallFlow } from './panel.ts';
import { separatedPanels } from './separation.ts';
import { approachesOf, marchingOrder } from './streamlines.ts';

/** Lists are by panel. */
export interface BoundaryLayer {
  edges: Edge[];
  /** Undefined where the flow has separated. */
  layers: (Layer | undefined)[];
  bases: Base[];
  /** The same with another rule for transition. */
  layersWith(transition: Transition): (Layer | undefined)[];
}

/** The friction and the base pressures that go with an inviscid flow. They do not act back on it. */
export function boundaryLayerOf(flow: WallFlow): BoundaryLayer {
  const neighbours = neighboursOf(flow);
  const edges = edgesOf(flow, neighbours);
  const isSeparated = separatedPanels(flow, neighbours);
  const approaches = approachesOf(flow, edges, neighbours, isSeparated);
  const order = marchingOrder(approaches).filter((n) => !isSeparated[n]);
  const paths = { edges, laws: edges.map((edge) => lawsAt(edge, flow)), approaches, order };
  const layersWith = (transition: Transition): (Layer | undefined)[] => march(flow, paths, transition);
  const layers = layersWith(TRANSITIONS[flow.options.transition]);
  return { edges, layers, bases: basesOf(flow, isSeparated, { neighbours, edges, layers }), layersWith };
}
