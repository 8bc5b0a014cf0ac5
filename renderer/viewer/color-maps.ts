import { rgb } from 'd3-color';
import {
  interpolateBlues,
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
  interpolateYlGnBu,
} from 'd3-scale-chromatic';
import type { Range } from '../../solver/service/window/protocol.ts';

export const COLOR_MAPS = {
  viridis: { label: 'Viridis', at: interpolateViridis },
  // Its darkest end would hide the shading of a body.
  inferno: { label: 'Inferno', at: (share: number) => interpolateInferno(0.14 + 0.86 * share) },
  ocean: { label: 'Ocean', at: (share: number) => interpolateYlGnBu(0.95 * share) },
  cividis: { label: 'Cividis', at: interpolateCividis },
  turbo: { label: 'Turbo', at: interpolateTurbo },
  blueRed: { label: 'Blue to red', at: (share: number) => interpolateRdBu(1 - share) },
  blues: { label: 'Pale blues', at: (share: number) => interpolateBlues(0.04 + 0.4 * share) },
  grey: { label: 'Grey', at: (share: number) => rgb(255 * share, 255 * share, 255 * share).formatHex() },
};

export type ColorMap = keyof typeof COLOR_MAPS;

export interface ColorScale {
  map: ColorMap;
  range: Range;
  /** Only for a positive range. */
  log: boolean;
  /** Some values lie outside the range, and have the colour of its end. */
  isExceeded?: [below: boolean, above: boolean];
}

/** Where a value lies on the scale, from 0 to 1. */
export function shareOn({ range: [min, max], log }: ColorScale): (value: number) => number {
  const warp = log ? Math.log : (value: number): number => value;
  const [low, span] = [warp(min), warp(max) - warp(min)];
  return (value) => (span > 0 ? (warp(value) - low) / span || 0 : 0.5);
}

export const valueAt = ({ range: [min, max], log }: ColorScale, share: number): number =>
  log ? min * (max / min) ** share : min + share * (max - min);

/** A CSS colour as vtk.js takes it. */
export function unitRgb(color: string): [number, number, number] {
  const { r, g, b } = rgb(color);
  return [r / 255, g / 255, b / 255];
}
