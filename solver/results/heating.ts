import type { Vec3 } from '../base/vector.ts';
import { type BoundaryLayer, variedLayerOf } from '../boundary-layer/boundary-layer.ts';
import { stagnationHeatOf, type WallHeat, wallHeatOf } from '../boundary-layer/heat-transfer.ts';
import type { WallFlow } from '../boundary-layer/panel.ts';
import { TRANSITIONS } from '../boundary-layer/transition.ts';
import { foldsOf, type Setup } from '../case/setup.ts';

/** Fluxes are into the wall, in W/m². */
export interface Heating {
  /** The greatest in size, with its band and its place. It is negative if the wall is hotter than the flow. */
  peak: number;
  low: number;
  high: number;
  at: Vec3;
  /** Over the whole wall, in W; in 2D, on a metre of span. */
  total: number;
  /** `cold` stands in for an adiabatic wall. */
  wall: 'given' | 'radiative' | 'cold';
  /** The highest, in K. */
  wallTemperature: number;
  /** Of a blunt nose: its flux, and the radius of the sphere that has the same flow at its front. */
  stagnation?: { flux: number; radius: number };
  /** The peak is at a sharp tip or edge. It is a mean over the first cell there, and grows with a finer mesh. */
  isAtEdge?: true;
}

/** Published codes of this kind meet measurements within these shares (Zoby, Moss and Sutton, 1981). */
const SCATTER = { laminar: 0.15, turbulent: 0.2 };
/** A nose whose flow the mesh does not resolve is taken for a sphere. A flat one has this share less heating. */
const SHAPE_DOUBT = 0.35;

const hottestOf = (heats: WallHeat[]): number =>
  heats.reduce((best, { flux }, n) => (Math.abs(flux) > Math.abs(heats[best].flux) ? n : best), 0);

export function heatingOf(flow: WallFlow, boundaryLayer: BoundaryLayer, setup: Setup): Heating {
  const { panels, options } = flow;
  const { nose, layers, approaches } = boundaryLayer;
  const heats = wallHeatOf(flow, boundaryLayer);
  const atRest = nose && stagnationHeatOf(flow, nose);
  const n = hottestOf(heats);
  const isAtNose = nose && atRest && Math.abs(atRest.flux) >= Math.abs(heats[n].flux);
  const peak = isAtNose ? atRest.flux : heats[n].flux;
  const isTurbulent = !isAtNose && layers[n]?.regime === 'turbulent';

  const later =
    isTurbulent &&
    options.transition === 'natural' &&
    wallHeatOf(flow, { ...boundaryLayer, ...variedLayerOf(flow, boundaryLayer, TRANSITIONS.late) });
  const least = later ? Math.max(Math.abs(later[hottestOf(later)].flux), Math.abs(atRest?.flux ?? 0)) : Math.abs(peak);
  // What the stagnation pressure is off by shows how well the mesh has the shock layer.
  const meshError = nose?.computedPressure
    ? Math.abs(nose.computedPressure / nose.gas.pressure - 1)
    : isAtNose
      ? SHAPE_DOUBT
      : 0;
  const share = Math.hypot(SCATTER[isTurbulent ? 'turbulent' : 'laminar'], meshError);
  const band = [Math.sign(peak) * Math.min(least, Math.abs(peak)) * (1 - share), peak * (1 + share)];
  const startsLayer = (panel: number): boolean => approaches[panel].upstream.length === 0;
  const isAtEdge =
    !isAtNose &&
    !nose?.panels.includes(n) &&
    [n, ...boundaryLayer.neighbours[n]].some((each) => layers[each] && startsLayer(each));
  return {
    peak,
    low: Math.min(...band),
    high: Math.max(...band),
    at: isAtNose ? nose.at : panels[n].at,
    total: foldsOf(setup) * heats.reduce((sum, { flux }, each) => sum + flux * panels[each].area, 0),
    wall: options.emissivity ? 'radiative' : setup.boundaryLayer?.wallTemperature ? 'given' : 'cold',
    wallTemperature: heats.reduce((most, { temperature }) => Math.max(most, temperature), atRest?.temperature ?? 0),
    ...(nose && atRest && { stagnation: { flux: atRest.flux, radius: nose.radius } }),
    ...(isAtEdge && { isAtEdge }),
  };
}
