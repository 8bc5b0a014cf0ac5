import { machOf } from '../gas/thermodynamics.ts';
import { type Base, basesOf } from './bases.ts';
import { edgeAt } from './edge.ts';
import { shockSineAt } from './entropy-layer.ts';
import { type MarchedLayer, wallHeatOf } from './heat-transfer.ts';
import { type Layer, lawsAt, march, type Paths, TRANSITIONS, type Transition } from './march.ts';
import type { WallFlow } from './panel.ts';
import { surfaceFlowOf } from './surface-flow.ts';

/** Lists are by panel. There is no layer where the flow has separated. */
export interface BoundaryLayer extends MarchedLayer, Paths {
  bases: Base[];
  /** The same with another rule for transition, and perhaps another roughness. */
  layersWith(transition: Transition, roughness?: number): (Layer | undefined)[];
}

/** Behind a bow shock the edge depends on the layer, and so does the temperature of a wall that radiates. */
const COUPLED_PASSES = 3;

/** The friction and the base pressures that go with an inviscid flow. They do not act back on it. */
export function boundaryLayerOf(flow: WallFlow): BoundaryLayer {
  const { panels, options } = flow;
  const { neighbours, walls, isSeparated, approaches, order, nose } = surfaceFlowOf(flow);
  const hasBowShock = nose && machOf(flow.ambient, flow.gas) > 1;
  const pressureError = hasBowShock && nose.computedPressure ? nose.computedPressure / nose.gas.pressure : 1;

  function passAfter(last?: MarchedLayer): MarchedLayer & Paths {
    const edges = walls.map((wall, n) =>
      edgeAt(flow, wall, shockSineAt(flow, nose, panels[n], wall.pressure, last?.layers[n]), pressureError),
    );
    const heats = last && options.emissivity ? wallHeatOf(flow, last) : undefined;
    const laws = edges.map((edge, n) => lawsAt(edge, flow, heats?.[n].temperature ?? options.wallTemperature));
    const paths = { edges, laws, approaches, order };
    return { ...paths, neighbours, nose, layers: march(flow, paths, TRANSITIONS[options.transition]) };
  }

  let marched = passAfter();
  for (let pass = 1; pass < COUPLED_PASSES && (hasBowShock || options.emissivity); pass++) marched = passAfter(marched);
  return {
    ...marched,
    bases: basesOf(flow, isSeparated, marched),
    layersWith(transition, roughness) {
      const rough = { ...flow, options: { ...options, roughness } };
      const laws = roughness ? marched.edges.map((edge) => lawsAt(edge, rough, options.wallTemperature)) : marched.laws;
      return march(flow, { ...marched, laws }, transition);
    },
  };
}
