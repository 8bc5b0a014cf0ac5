import { norm } from '../base/vector.ts';
import type { Setup } from '../case/setup.ts';
import { AIR, SEA_LEVEL, viscosityOf } from '../gas/atmosphere.ts';
import { isAirInSi, REAL_AIR, stagnationTemperatureOf } from '../gas/stream.ts';
import { temperatureOf } from '../gas/thermodynamics.ts';

/** The mean free path over the body's radius, above which gas slips at the wall and the shock is no longer thin. */
const CONTINUUM_KNUDSEN = 0.01;
/** The stream's density times the body's radius, in kg/m², below which reactions lag (Gupta and others, NASA RP-1232). */
const EQUILIBRIUM_DEPTH = 1e-3;
/** Of the convective heating. */
const NOTABLE_RADIATION = 0.1;

/** Sutton and Graves's, at the front of a sphere, in W/m² (NASA TR R-376). */
export const convectiveEstimate = (density: number, speed: number, radius: number): number =>
  1.7415e-4 * Math.sqrt(density / radius) * speed ** 3;

/** Martin's, from the shock layer, likewise (Atmospheric Reentry, 1966). */
const radiativeEstimate = (density: number, speed: number, radius: number): number =>
  3.726e6 *
  radius *
  (density / (SEA_LEVEL.pressure / (AIR.gasConstant * SEA_LEVEL.temperature))) ** 1.6 *
  (speed / 3048) ** 8.5;

/** Where the model stops, for a body of this half-width in a stream. */
export function hypersonicWarnings(setup: Setup, radius: number): string[] {
  const { ambient, gas, windAxes } = setup;
  if (!windAxes || !radius || !isAirInSi(setup)) return [];
  const [{ density }, speed] = [ambient, norm(ambient.velocity)];
  const freePath = viscosityOf(temperatureOf(ambient, gas)) * Math.sqrt(Math.PI / (2 * density * ambient.pressure));
  const radiation = radiativeEstimate(density, speed, radius) / convectiveEstimate(density, speed, radius);
  const isReacting = gas.model && stagnationTemperatureOf(setup) > REAL_AIR.dissociates;
  return [
    freePath > CONTINUUM_KNUDSEN * radius &&
      `The air is too thin to be a continuum: its mean free path is ${Number((freePath / radius).toPrecision(2))} of the body’s radius. ` +
        'The true drag is higher and the heating lower. Check the altitude and the units, or use a rarefied-flow method.',
    isReacting &&
      density * radius < EQUILIBRIUM_DEPTH &&
      'The air is too thin to react in time, so it is not in equilibrium. The true shock stands further off, between this and ' +
        'the ideal gas’s; run both. The forces and a catalytic wall’s heating change little.',
    isReacting &&
      radiation > NOTABLE_RADIATION &&
      `Radiation from the shock layer is left out, and would add roughly ${Number((100 * radiation).toPrecision(1))}% to the nose’s heating. Allow for it separately.`,
  ].filter((warning) => typeof warning === 'string');
}
