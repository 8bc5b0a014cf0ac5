import { clamp } from '../base/numbers.ts';
import { norm } from '../base/vector.ts';
import { enthalpyAt, equationOfState, machOf } from '../gas/thermodynamics.ts';
import { edgeAt, wallStatesOf } from './edge.ts';
import { shockSineAt } from './entropy-layer.ts';
import { wallHeatOf } from './heat-transfer.ts';
import { type Course, march } from './march.ts';
import { type Nose, noseOf } from './nose.ts';
import { neighboursOf, type Panel, shareFace, type WallFlow } from './panel.ts';
import { type Marched, panelsWithLayer } from './separation.ts';
import { smoothed, streamlinesOf } from './streamlines.ts';
import { surfaceOf } from './surface.ts';
import { TRANSITIONS } from './transition.ts';

// Each march takes a few things from the one before, and so comes to agree with itself and with the flow.

const FIELDS = ['slopes', 'leastSpeeds', 'defects', 'thicknesses', 'massFlows', 'wallTemperatures'] as const;

/** Each of `FIELDS` in turn, for every panel. A checkpoint keeps it. */
export type LayerState = Float64Array;

type Fields = Record<(typeof FIELDS)[number], Float64Array>;

export const emptyLayerState = (panels: Panel[]): LayerState => new Float64Array(FIELDS.length * panels.length);

export function fieldsOf(state: LayerState): Fields {
  const count = state.length / FIELDS.length;
  return Object.fromEntries(FIELDS.map((name, k) => [name, state.subarray(k * count, (k + 1) * count)])) as Fields;
}

export interface Pass extends Marched, Course {
  nose: Nose | undefined;
}

/** In thicknesses δ. An integral layer knows nothing shorter, so its pressure and its blowing are smoothed over this. */
const SMOOTHING = 0.75;
/** A ripple of δ* changes uₑ by at most about this times uₑ·δ* over δ, once both are smoothed. */
const INTERACTION = 0.5;
/** The steepest that a wall blows or sucks. */
const MOST_SLOPE = 0.5;
/**
 * The fraction of its speed that the gas at the wall is made to keep. At a sharp corner the scheme takes it all, and the
 * dead air would shed vortices for ever. Where the flow separates is for the layer to say.
 */
const LEAST_KEPT_SPEED = 0.6;

const smoothingOf = (thicknesses: Float64Array): Float64Array => thicknesses.map((thickness) => SMOOTHING * thickness);

function wallEnthalpiesOf({ gas, options }: WallFlow, pressures: Float64Array, last: Fields): Float64Array | undefined {
  const eos = equationOfState(gas);
  const isKnown = options.wallTemperature || (options.emissivity && last.wallTemperatures.every((each) => each > 0));
  return isKnown
    ? pressures.map((pressure, n) => enthalpyAt(eos, pressure, options.wallTemperature ?? last.wallTemperatures[n]))
    : undefined;
}

/** One march through the flow as it stands. */
export function passAfter(flow: WallFlow, state: LayerState): Pass {
  const { panels, spacing } = flow;
  const last = fieldsOf(state);
  const surface = surfaceOf(flow);
  const walls = wallStatesOf(flow, surface);
  const streamlines = streamlinesOf(flow, surface, walls, panelsWithLayer(flow, surface.neighbours));
  const logarithms = walls.map(({ pressure }) => Math.log(pressure));
  const pressures = smoothed(flow, streamlines, logarithms, smoothingOf(last.thicknesses)).map(Math.exp);

  const nose = noseOf(flow, surface.neighbours);
  const hasBowShock = nose && machOf(flow.ambient, flow.gas) > 1;
  const pressureError = hasBowShock && nose.computedPressure ? nose.computedPressure / nose.gas.pressure : 1;
  const edges = panels.map((panel, n) =>
    edgeAt(flow, pressures[n], shockSineAt(flow, nose, panel, pressures[n], last.massFlows[n]), pressureError),
  );
  const gains = panels.map(({ level }, n) => {
    const reach = SMOOTHING * last.thicknesses[n] + spacing[1] / 2 ** level;
    const displacement = (last.thicknesses[n] * last.defects[n]) / (last.defects[n] + last.massFlows[n] || 1);
    return (INTERACTION * displacement) / reach;
  });
  const course = {
    ...streamlines,
    edges,
    wallEnthalpies: wallEnthalpiesOf(flow, pressures, last),
    interaction: { defects: last.defects, gains },
    isFirst: last.defects.every((defect) => defect === 0),
  };
  const layers = march(flow, course, TRANSITIONS[flow.options.transition]);
  return { ...course, neighbours: surface.neighbours, walls, nose, layers };
}

/** What a pass leaves for the next. */
export function stateAfter(flow: WallFlow, pass: Pass): LayerState {
  const state = emptyLayerState(flow.panels);
  const { slopes, leastSpeeds, defects, thicknesses, massFlows, wallTemperatures } = fieldsOf(state);
  pass.layers.forEach((layer, n) => {
    if (!layer) return;
    const { density, speed } = pass.edges[n];
    // On an edge that is thinner than its cell, the wall's pressure overshoots, and would leave the gas there no speed.
    const fastest = Math.max(speed, norm(flow.panels[n].gas.velocity) / 2);
    slopes[n] = (layer.slope * speed) / fastest;
    leastSpeeds[n] = LEAST_KEPT_SPEED * pass.walls[n].streamwiseSpeed;
    defects[n] = layer.defect;
    massFlows[n] = layer.massFlow;
    thicknesses[n] = (layer.defect + layer.massFlow) / (density * fastest);
  });
  slopes.set(
    smoothed(flow, pass, slopes, smoothingOf(thicknesses)).map((slope) => clamp(slope, -MOST_SLOPE, MOST_SLOPE)),
  );
  if (flow.options.emissivity) wallTemperatures.set(wallHeatOf(flow, pass).map(({ temperature }) => temperature));
  return state;
}

/** A coarser mesh's state, on these panels. Each takes the mean of those near it on its own face. */
export function transferredState(flow: WallFlow, coarser: Panel[], state: LayerState): LayerState {
  const { panels } = flow;
  const neighbours = neighboursOf(flow, [...coarser, ...panels]);
  const transferred = emptyLayerState(panels);
  const [from, to] = [fieldsOf(state), fieldsOf(transferred)];
  panels.forEach((panel, n) => {
    const near = neighbours[coarser.length + n].filter(
      (each) => each < coarser.length && shareFace(panel, coarser[each]),
    );
    const area = near.reduce((sum, each) => sum + coarser[each].area, 0);
    for (const name of FIELDS) for (const each of near) to[name][n] += (coarser[each].area / area) * from[name][each];
  });
  return transferred;
}
