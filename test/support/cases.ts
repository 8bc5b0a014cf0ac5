import { allSides } from './simulate.ts';

/** Air in units where the sound speed is 1. */
export const UNIT_AIR = { density: 1.4, pressure: 1 };

export const cube = (dimension, min, max, cells) => ({
  min: Array(dimension).fill(min),
  max: Array(dimension).fill(max),
  cells: Array(dimension).fill(cells),
});

/** A round vessel that holds a tilted box, with a ball of gas at `pressure` times that of the rest. */
export function vessel(dimension, cells, pressure) {
  const fit = (vector) => vector.slice(0, dimension);
  const box = { type: 'box', min: fit([-0.2, -0.1, -0.25]), max: fit([0.2, 0.15, 0.25]) };
  const charge = { type: 'sphere', center: fit([-0.4, -0.1, 0]), radius: 0.2 };
  return {
    bodies: [
      { type: 'sphere', center: fit([0, 0, 0]), radius: 0.93, invert: true },
      { ...box, rotate: dimension === 2 ? [0, 0, 25] : [10, 20, 25], translate: fit([0.3, 0.1, 0]) },
    ],
    domain: cube(dimension, -1, 1, cells),
    flow: { type: 'regions', density: 1, pressure: 1, regions: [{ shape: charge, density: 1, pressure }] },
    stop: { time: 0.3 },
  };
}

/** A Mach 2 shock over a sphere of radius 0.2 at (0.8, 0.5, 0.5), in the STL `file`. */
export const shockOverSphere = (file) => ({
  bodies: [{ type: 'stl', file }],
  domain: { min: [0, 0, 0], max: [2, 1, 1], cells: [128, 64, 64] },
  flow: { type: 'shock', mach: 2, position: 0.4, ...UNIT_AIR },
  boundaries: { ...allSides('transmissive'), xMin: 'inflow' },
  scheme: { riemann: 'hllc' },
  stop: { time: 0.4 },
  probes: [
    { name: 'nose', at: [0.55, 0.5, 0.5] },
    { name: 'shoulder', at: [0.8, 0.8, 0.5] },
  ],
});

/** The greater of the relative changes of mass and energy over a run. */
export const leakOf = ({ totals: { initial, final } }) =>
  Math.max(Math.abs(final.mass / initial.mass - 1), Math.abs(final.energy / initial.energy - 1));

/** The widest relative spread of density or pressure, or the spread of speed if that is more. */
export const spreadOf = ({ range: { density, pressure, speed } }) =>
  Math.max(density[1] / density[0] - 1, pressure[1] / pressure[0] - 1, speed[1] - speed[0]);

/** Gas so thin that the exact Riemann solver's arithmetic underflows as it expands. HLL copes. */
export const NEAR_VACUUM = {
  version: 1,
  domain: { min: [0], max: [1], cells: [64] },
  flow: {
    type: 'regions',
    ...{ density: 1, pressure: 1, velocity: [-3000] },
    regions: [{ shape: { type: 'box', min: [0.5], max: [2] }, density: 1e-140, pressure: 1e-140, velocity: [3000] }],
  },
  scheme: { riemann: 'exact' },
  stop: { steps: 150 },
};

/** A charge of radius 0.1 at (0.7, 0.3), whose energy flux overflows a double in any scheme. */
export const OVERFLOWING = {
  version: 1,
  domain: cube(2, 0, 1, 32),
  flow: {
    type: 'regions',
    ...UNIT_AIR,
    regions: [{ shape: { type: 'sphere', center: [0.7, 0.3], radius: 0.1 }, density: 1, pressure: 1e250 }],
  },
  stop: { steps: 20 },
};
