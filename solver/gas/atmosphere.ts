import { InputError } from '../base/input-error.ts';

export const AIR = { gamma: 1.4, gasConstant: 287.053 };
export const SEA_LEVEL = { pressure: 101_325, temperature: 288.15 };
export const ALTITUDE_RANGE = { min: -5000, max: 86_000 };

/** Of air, in Pa·s, by Sutherland's law. */
export const viscosityOf = (temperature: number): number =>
  (1.458e-6 * temperature * Math.sqrt(temperature)) / (temperature + 110.4);

const GRAVITY = 9.80665;
const EARTH_RADIUS = 6_356_766;

/** The geopotential height of each layer's top in metres, and the change of temperature in K/m. */
const LAYERS = [
  { top: 11_000, lapse: -0.0065 },
  { top: 20_000, lapse: 0 },
  { top: 32_000, lapse: 0.001 },
  { top: 47_000, lapse: 0.0028 },
  { top: 51_000, lapse: 0 },
  { top: 71_000, lapse: -0.0028 },
  { top: 86_000, lapse: -0.002 },
];

/** The U.S. Standard Atmosphere of 1976, at a geometric altitude in metres. */
export function standardAtmosphere(altitude: number): { pressure: number; temperature: number } {
  const { min, max } = ALTITUDE_RANGE;
  if (altitude < min || altitude > max) {
    throw new InputError(
      `"flow.altitude" cannot be ${altitude} m: the standard atmosphere runs from ${min} to ${max} m. ` +
        'Give "pressure" and "temperature" instead.',
      'flow.altitude',
    );
  }
  const height = (EARTH_RADIUS * altitude) / (EARTH_RADIUS + altitude);
  const gravityOverR = GRAVITY / AIR.gasConstant;
  let { pressure, temperature } = SEA_LEVEL;
  let base = 0;
  for (const { top, lapse } of LAYERS) {
    const rise = Math.min(height, top) - base;
    const above = temperature + lapse * rise;
    // dp/p = −g·dh/(R·T), with T linear in h.
    if (lapse === 0) pressure *= Math.exp((-gravityOverR * rise) / temperature);
    else pressure *= (temperature / above) ** (gravityOverR / lapse);
    temperature = above;
    if (height <= top) break;
    base = top;
  }
  return { pressure, temperature };
}
