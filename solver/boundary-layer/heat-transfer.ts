import { ramp } from '../base/numbers.ts';
import { dot } from '../base/vector.ts';
import { viscosityOf } from '../gas/atmosphere.ts';
import type { EquationOfState, StillGas } from '../gas/equation-of-state.ts';
import { enthalpyAt, equationOfState, temperatureOf } from '../gas/thermodynamics.ts';
import { advanced, lawsAt, meanGrowth, recoveryEnthalpy } from './friction-laws.ts';
import type { Course, Layer } from './march.ts';
import { isPlanar, NEAR_REST, type Nose } from './nose.ts';
import { regionsOf, type WallFlow } from './panel.ts';
import type { Marched } from './separation.ts';
import { meanUpstream } from './streamlines.ts';
import { surfaceOf } from './surface.ts';

// The wall is fully catalytic: its gas is in equilibrium at its temperature.

export interface WallHeat {
  /** Into the wall, in W/m². */
  flux: number;
  temperature: number;
}

/** The flux is conductance × (recovery − the wall's enthalpy). */
interface Transfer {
  conductance: number;
  recovery: number;
  pressure: number;
}

interface MarchedLayer extends Marched, Course {
  nose: Nose | undefined;
}

const PRANDTL = 0.71;
const LEWIS = 1.4;
const STEFAN_BOLTZMANN = 5.670374e-8;
/** St/(c_f/2), as Zoby, Moss and Sutton have Reynolds's analogy. */
const ANALOGY = { laminar: PRANDTL ** -0.6, turbulent: PRANDTL ** -0.4 };
/** A separated layer passes this share of an attached one's heat (Chapman, NACA TN 3792). */
const SEPARATED_SHARE = 0.56;
/** Of the rise of pressure. Above it the stagnation point's heating alone counts, and below `NEAR_REST` the march's. */
const AT_REST = 0.95;

/** Atoms diffuse to the wall faster than heat does. */
const diffusionGain = (eos: EquationOfState, gas: StillGas, totalEnthalpy: number): number =>
  1 + ((LEWIS ** 0.52 - 1) * eos.chemicalEnergy(gas)) / totalEnthalpy;

/** Fay and Riddell, J. Aero. Sci. 25 (1958), for a layer in equilibrium. */
function stagnationTransfer(flow: WallFlow, { gas, velocityGradient }: Nose, wallTemperature: number): Transfer {
  const eos = equationOfState(flow.gas);
  const recovery = eos.enthalpy(gas);
  const outer = gas.density * viscosityOf(eos.temperature(gas));
  const inner = eos.densityAt(gas.pressure, wallTemperature) * viscosityOf(wallTemperature);
  const factor = (isPlanar(flow) ? 0.57 : 0.763) * ANALOGY.laminar * diffusionGain(eos, gas, recovery);
  return {
    conductance: factor * outer ** 0.4 * inner ** 0.1 * Math.sqrt(velocityGradient),
    recovery,
    pressure: gas.pressure,
  };
}

/**
 * The energy integral has no term in the pressure gradient, so the layer's deficit of enthalpy grows as a flat plate's deficit
 * of momentum does (Zoby, Moss and Sutton, J. Spacecraft 18, 1981).
 */
function attachedTransfers(flow: WallFlow, marched: MarchedLayer): (Transfer | undefined)[] {
  const { approaches, order, edges, layers, wallEnthalpies } = marched;
  const { wallTemperature } = flow.options;
  const eos = equationOfState(flow.gas);
  const transfers = new Array<Transfer | undefined>(layers.length).fill(undefined);
  const squares = new Float64Array(layers.length);
  for (const n of order) {
    const [edge, approach, { length }, { regime }] = [edges[n], approaches[n], flow.panels[n], layers[n] as Layer];
    const wall = wallTemperature ? enthalpyAt(eos, edge.pressure, wallTemperature) : wallEnthalpies?.[n];
    const laws = lawsAt(flow, edge, regime, wall);
    // Half of the spreading comes before the growth, and half after it.
    const thinning = Math.exp(-approach.spreading / 2);
    const grown = advanced(laws, thinning * Math.sqrt(meanUpstream(approach, squares)), approach.distance);
    const deficit = Math.max(thinning * grown, advanced(laws, 0, length / 2) * thinning ** 2);
    squares[n] = deficit ** 2;
    const recovery = recoveryEnthalpy(edge, regime);
    const conductance = ANALOGY[regime] * diffusionGain(eos, edge, recovery) * meanGrowth(laws, deficit, length);
    transfers[n] = { conductance, recovery, pressure: edge.pressure };
  }
  return transfers;
}

/** Each separated region takes its rim's layer, whose heating goes as the root of the pressure. */
function withSeparated(
  flow: WallFlow,
  { neighbours, edges }: MarchedLayer,
  attached: (Transfer | undefined)[],
): Transfer[] {
  const transfers = edges.map((edge, n) => attached[n] ?? { ...edge, conductance: 0, recovery: edge.enthalpy });
  for (const region of regionsOf(
    attached.map((each) => !each),
    neighbours,
  )) {
    const rim = [...new Set(region.flatMap((n) => neighbours[n]))].filter((n) => attached[n]);
    const area = rim.reduce((sum, n) => sum + flow.panels[n].area, 0);
    const mean = (value: (transfer: Transfer) => number): number =>
      rim.reduce((sum, n) => sum + (flow.panels[n].area / area) * value(transfers[n]), 0);
    const scale = SEPARATED_SHARE * mean(({ conductance, pressure }) => conductance / Math.sqrt(pressure));
    const recovery = mean((each) => each.recovery);
    for (const n of area > 0 ? region : []) {
      const { pressure } = edges[n];
      transfers[n] = { conductance: scale * Math.sqrt(pressure), recovery, pressure };
    }
  }
  return transfers;
}

/** To a wall of the case's temperature, or one that radiates it all, or else to an adiabatic one. */
function heatBy({ gas, ambient, options }: WallFlow, { conductance, recovery, pressure }: Transfer): WallHeat {
  const eos = equationOfState(gas);
  const fluxAt = (temperature: number): number => conductance * (recovery - enthalpyAt(eos, pressure, temperature));
  if (options.wallTemperature) return { flux: fluxAt(options.wallTemperature), temperature: options.wallTemperature };
  const adiabatic = eos.temperature({ density: eos.densityAtEnthalpy(pressure, recovery), pressure });
  if (!options.emissivity) return { flux: 0, temperature: adiabatic };

  const [radiance, sky] = [options.emissivity * STEFAN_BOLTZMANN, temperatureOf(ambient, gas) ** 4];
  const radiated = (temperature: number): number => radiance * (temperature ** 4 - sky);
  // Newton's method, from above.
  let temperature = Math.min(adiabatic, ((conductance * recovery) / radiance + sky) ** 0.25);
  for (let turn = 0; turn < 6; turn++) {
    const excessAt = (each: number): number => radiated(each) - fluxAt(each);
    const excess = excessAt(temperature);
    temperature -= excess / (excessAt(temperature + 1) - excess);
  }
  return { flux: radiated(temperature), temperature };
}

export function stagnationHeatOf(flow: WallFlow, nose: Nose): WallHeat {
  // The wall's temperature enters as a tenth power, so the stream's own does for a first guess.
  const guess = heatBy(flow, stagnationTransfer(flow, nose, temperatureOf(flow.ambient, flow.gas)));
  return heatBy(flow, stagnationTransfer(flow, nose, guess.temperature));
}

/** The march is rough where the gas has hardly begun to move, so there the heating is the stagnation point's. */
function blendNearRest(flow: WallFlow, { nose }: MarchedLayer, transfers: Transfer[]): void {
  if (!nose) return;
  const { panels, ambient, stream } = flow;
  const rest = stagnationTransfer(flow, nose, stagnationHeatOf(flow, nose).temperature);
  for (const n of nose.panels) {
    const { conductance, pressure } = transfers[n];
    const computed =
      nose.computedPressure && (pressure - ambient.pressure) / (nose.computedPressure - ambient.pressure);
    // Newton's pressure stands in for one that the mesh does not resolve.
    const rise = Math.min(1, computed ?? dot(panels[n].normal, stream) ** 2);
    const share = ramp(rise, NEAR_REST, AT_REST);
    const own = rest.conductance * Math.sqrt(1 - (1 - rise) * (1 - ambient.pressure / rest.pressure));
    transfers[n] = { ...transfers[n], conductance: conductance + share * (own - conductance) };
  }
}

/** By panel. */
export function wallHeatOf(flow: WallFlow, marched: MarchedLayer): WallHeat[] {
  const transfers = withSeparated(flow, marched, attachedTransfers(flow, marched));
  blendNearRest(flow, marched, transfers);
  return surfaceOf(flow).means.map((terms, n) => {
    const conductance = terms.reduce((sum, { panel, weight }) => sum + weight * transfers[panel].conductance, 0);
    return heatBy(flow, { ...transfers[n], conductance });
  });
}
