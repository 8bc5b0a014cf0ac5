import type { Setup } from '../case/setup.ts';
import { isAirInSi, REAL_AIR, stagnationTemperatureOf } from '../gas/stream.ts';

const BASIS_NAMES = { diameter: 'the body’s disc', frontal: 'the frontal area', planform: 'the planform' };

export const describeBasis = ({ reference: { basis } }: Setup): string =>
  basis ? BASIS_NAMES[basis] : 'the reference area';

export const describeSymmetry = ({ symmetry = [] }: Setup): string =>
  `a ${symmetry.length > 1 ? 'quarter' : 'half'} is solved, mirrored in ${symmetry.map(({ axis }) => 'xyz'[axis]).join(' and ')}`;

const kelvin = (value: number): string => `${Number(value.toPrecision(2)).toLocaleString('en')} K`;

/** Why the ideal gas will not do, if it will not. */
export function realAirAdvice(setup: Setup): string | undefined {
  if (setup.gas.model || setup.equations !== 'euler' || !isAirInSi(setup)) return undefined;
  const temperature = stagnationTemperatureOf(setup);
  if (temperature <= REAL_AIR.vibrates) return undefined;
  return `This gas comes to rest at ${kelvin(temperature)}, where air is not an ideal gas. Real air is cooler, and its shocks lie closer in.`;
}
