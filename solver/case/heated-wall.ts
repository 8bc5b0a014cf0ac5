import { machOf } from '../gas/thermodynamics.ts';
import type { BoundaryLayerOptions, Setup } from './setup.ts';

/** In K. An adiabatic wall takes no heat, so the heating that is reported for one is that of a wall still this cold. */
export const COLD_WALL = 300;

/** A slower stream does not warm a wall by 100 K. */
const HEATING_MACH = 1.5;

/** Those that the heating is found with; undefined if there is none to report. */
export function heatingOptionsOf({ boundaryLayer: options, ambient, gas }: Setup): BoundaryLayerOptions | undefined {
  if (!options || options.wallTemperature || options.emissivity) return options;
  return machOf(ambient, gas) >= HEATING_MACH ? { ...options, wallTemperature: COLD_WALL } : undefined;
}
