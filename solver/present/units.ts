import { dynamicPressureOf, type Setup, spaceOf } from '../case/setup.ts';

/** A 2D result is for a metre of span, and a 1D one for a square metre. */
export const perSpanOf = (setup: Setup): string => ['/m²', '/m', ''][spaceOf(setup) - 1];

export const areaUnitOf = (setup: Setup): string => `m²${perSpanOf(setup)}`;

export const forceUnitOf = (setup: Setup): string => (spaceOf(setup) === 1 ? 'Pa' : `N${perSpanOf(setup)}`);

/** The force of a coefficient of 1. */
export const unitForceOf = (setup: Setup): number => dynamicPressureOf(setup) * setup.reference.area;

/** About the axis at right angles to drag and lift, positive when it raises the nose. */
export const pitchOf = (moment: number[], { dimension }: Setup): number => (dimension === 3 ? moment[1] : -moment[2]);

/** In a closed room the forces on opposite walls cancel, and leave round-off. This is well above that. */
export const forceNoiseOf = ({ ambient, reference, dimension }: Setup): number =>
  1e-9 * ambient.pressure * reference.length ** (dimension - 1);

/** What a force that is only round-off is shown as. `scale` is that of the whole force. */
export const withoutNoise = (force: number, scale: number, setup: Setup): number =>
  Math.abs(force) < Math.max(forceNoiseOf(setup), 1e-6 * scale) ? 0 : force;
