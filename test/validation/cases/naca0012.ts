import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { example } from '../examples.ts';
import { interpolate, rms } from '../measures/statistics.ts';

export const MACH = 0.6;
export const CHORD = 0.127;

/**
 * The paper has no plane of symmetry, and its nose is off the grid's lines. The drag depends on where the chord lies in
 * its cell, so the levels can be compared only if that is the same on each. A third of a cell halves to its mirror image.
 */
const CHORD_OFFSET = (30 * CHORD) / 200 / 3;
const WHOLE = {
  domain: { min: [-1.9, CHORD_OFFSET - 15 * CHORD], cells: [200, 200], max: [1.91, CHORD_OFFSET + 15 * CHORD] },
  boundaries: { yMin: 'outflow' },
};

export const aerofoilCase = ({ levels, cutFlux = 'lpfs', isWhole = false }) =>
  example('naca0012', { refinement: { levels }, scheme: { cutFlux }, ...(isWhole && WHOLE) });

/** The pressure ratio in the cut cell that the stagnation streamline, y = 0, runs into. */
export function nosePressureOf(snapshot) {
  const offAxis = ({ at }) => Math.hypot(at[0], at[1]);
  return snapshot.wall().reduce((nearest, cell) => (offAxis(cell) < offAxis(nearest) ? cell : nearest)).pressure;
}

/** Points [x/c, Cp] of the upper side. */
export const cpOf = (snapshot) =>
  snapshot
    .wall()
    .filter(({ at }) => at[1] > 0)
    .map(({ at, pressure }) => [at[0] / CHORD, (pressure - 1) / (0.7 * MACH ** 2)]);

/** Ladson, Hill and Johnson's points [x/c, Cp], on both sides. */
export function readLadson(shared) {
  const lines = readFileSync(join(shared, 'reference', 'naca0012_cp_M0.60_a0.00_ladson.csv'), 'utf8').split('\n');
  return lines.filter((line) => /^\d/.test(line)).map((line) => line.split(',').map(Number));
}

export const cpError = (computed, measured) =>
  rms(measured.filter(([x]) => x > 0.05).map(([x, cp]) => interpolate(computed, x) - cp));
