import { COLD_WALL } from '../case/heated-wall.ts';
import { describeBand, type Reading } from './band.ts';

export interface Heating {
  peak: number;
  low: number;
  high: number;
  wall: 'given' | 'radiative' | 'cold';
  wallTemperature: number;
  at: number[];
  total: number;
  isAtEdge?: true;
}

/** In words, for the command and the window alike. */
export function describeHeating({ peak, low, high, wall, wallTemperature, isAtEdge }: Heating): {
  peak: Reading;
  unit: string;
  wall: string;
  caveat?: string;
} {
  const [scale, prefix] = Math.abs(peak) >= 1e6 ? [1e6, 'M'] : Math.abs(peak) >= 1e3 ? [1e3, 'k'] : [1, ''];
  const { value, band } = describeBand({ value: peak / scale, low: low / scale, high: high / scale });
  const kelvin = `${Number(wallTemperature.toPrecision(3)).toLocaleString('en')} K`;
  const walls = {
    given: `at ${kelvin}`,
    radiative: `radiating, at up to ${kelvin}`,
    cold: `while still cold, at ${COLD_WALL} K`,
  };
  return {
    peak: { value, band },
    unit: `${prefix}W/m²`,
    wall: walls[wall],
    ...(isAtEdge && {
      caveat:
        'The peak heating is at a sharp tip or edge, where it grows with a finer mesh. Give the model its real rounding there.',
    }),
  };
}
