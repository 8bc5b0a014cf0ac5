import { join } from 'node:path';
import { radians } from '../../../solver/base/vector.ts';
import { bodyOf, NOSES, rowsOf, streamAt } from './measured-drag.ts';

// Flows in which the boundary layer changes the pressure, each as a user would set it up.

const TRIPPED = { boundaryLayer: { transition: 'tripped' } };

/** In calibres: a parabola two long. */
const FOREBODY = Array.from({ length: 25 }, (_, n) => [n / 12, NOSES.parabolic(n / 24) / 2]);

/** A cone of this half-angle on a tube, five calibres long in all. */
export const coneCylinderCase = (angle, mach) =>
  bodyOf(
    [
      [0, 0],
      [angle < 90 ? 0.5 / Math.tan(radians(angle)) : 0, 0.5],
      [5, 0.5],
    ],
    0.1,
    { mach },
  );

/** A shell five calibres long, whose last half calibre narrows at this angle. */
export const boattailCase = (angle, mach) =>
  bodyOf([...FOREBODY, [4.5, 0.5], [5, 0.5 - 0.5 * Math.tan(radians(angle))]], 0.1, { mach });

/** In calibres: the run that gives a turbulent layer the 0.2 that Cubbage measured, on his model of 2 inches. */
const CUBBAGE_TUBE = 12;

export const cubbageCase = (mach, length = 1, base = 1) => ({
  ...bodyOf([...FOREBODY, [CUBBAGE_TUBE, 0.5], [CUBBAGE_TUBE + length, base / 2]], 0.0508, streamAt(mach, 7e5, 0.0508)),
  ...TRIPPED,
});

export const cubbageRows = (shared) =>
  rowsOf(shared, 'boattails_transonic_cubbage.csv').filter(({ flow }) => flow === 'attached');

export const ladsonCase = (alpha) => ({
  version: 1,
  bodies: [{ type: 'naca', digits: '0012' }],
  flow: { ...streamAt(0.15, 6e6, 1), alpha },
  boundaryLayer: { tripAt: 0.05 },
});

/** The tunnel's Mach number is corrected by 0.004, as is usual. */
export const raeCase = (shared, { mach, Re, alpha_corrected: alpha, x_trip: tripAt }) => ({
  version: 1,
  bodies: [{ type: 'aerofoil', file: join(shared, 'geometry/rae2822_selig.dat'), chord: 1 }],
  flow: { ...streamAt(Number((mach + 0.004).toFixed(3)), Re, 1), alpha },
  boundaryLayer: { tripAt },
});

/** The half wing against a plane of symmetry, at the Reynolds number of the RANS runs on its root chord. */
export const oneraCase = (shared) => ({
  version: 1,
  bodies: [{ type: 'stl', file: join(shared, 'geometry/onera_m6_open_root.stl'), translate: [0, -0.001, 0] }],
  flow: { ...streamAt(0.84, 14.6e6, 0.8105), alpha: 3.06 },
  boundaries: { yMin: 'reflective' },
  reference: { area: 1.15315 * 0.8105 ** 2 },
  ...TRIPPED,
});
