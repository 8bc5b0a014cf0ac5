import type { BoundaryLayerOptions } from '../case/setup.ts';
import { type Base, basesOf } from './bases.ts';
import { emptyLayerState, fieldsOf, type LayerState, type Pass, passAfter, stateAfter } from './coupling.ts';
import { meanGrowth } from './friction-laws.ts';
import { type Layer, march } from './march.ts';
import type { WallFlow } from './panel.ts';
import { baseFractionsOf } from './separation.ts';
import type { Transition } from './transition.ts';

/** Lists are by panel. */
export interface BoundaryLayer extends Pass {
  /** The mean over each panel's length, in Pa. */
  shears: number[];
  baseFractions: number[];
  bases: Base[];
}

/** The layer that a flow was solved with. */
export interface SolvedLayer {
  state: LayerState;
  options: BoundaryLayerOptions;
}

/** On a flow that it was not solved with, the layer agrees with itself after this many passes. */
const PASSES = 4;

const layerKeysOf = ({
  transition,
  tripAt,
  roughness = 0,
  wallTemperature,
  emissivity,
}: BoundaryLayerOptions): string => [transition, tripAt, roughness, wallTemperature, emissivity].join();

const shearsOf = (
  { panels }: WallFlow,
  { edges }: Pass,
  layers: (Layer | undefined)[],
  baseFractions: number[],
): number[] =>
  layers.map((layer, n) =>
    layer
      ? (1 - baseFractions[n]) *
        layer.frictionRatio *
        edges[n].speed *
        meanGrowth(layer.laws, layer.deficit, panels[n].length)
      : 0,
  );

/** The friction and the bases that go with a flow. */
export function boundaryLayerOf(flow: WallFlow, solved?: SolvedLayer): BoundaryLayer {
  let state = solved?.state ?? emptyLayerState(flow.panels);
  const { slopes } = fieldsOf(state);
  if (!solved || layerKeysOf(solved.options) !== layerKeysOf(flow.options))
    for (let pass = 1; pass < PASSES; pass++) state = stateAfter(flow, passAfter(flow, state));
  const pass = passAfter(flow, state);
  const baseFractions = baseFractionsOf(flow, pass);
  return {
    ...pass,
    shears: shearsOf(flow, pass, pass.layers, baseFractions),
    baseFractions,
    bases: basesOf(flow, { ...pass, baseFractions, slopes }),
  };
}

/** Under the same flow, with another rule for transition and perhaps another roughness. */
export function variedLayerOf(
  flow: WallFlow,
  boundaryLayer: BoundaryLayer,
  transition: Transition,
  roughness = flow.options.roughness,
): Pick<BoundaryLayer, 'layers' | 'shears'> {
  const layers = march(
    { ...flow, options: { ...flow.options, roughness } },
    { ...boundaryLayer, interaction: undefined },
    transition,
  );
  return { layers, shears: shearsOf(flow, boundaryLayer, layers, boundaryLayer.baseFractions) };
}
