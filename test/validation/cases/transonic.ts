import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The middles of the ranges of Vassberg and Jameson's three codes. */
export const VASSBERG = { lift: 0.352, drag: 0.0226, subsonicLift: 0.18 };

/** NACA 0012 at 1.25°, with `reach` chords to the far field. Its base cells are a quarter of the chord. */
export const liftingAerofoilCase = ({ mach, levels, reach = 8, wallOrder = 2 }) => ({
  version: 1,
  bodies: [{ type: 'naca', digits: '0012' }],
  domain: { min: [0.5 - reach, -reach], max: [0.5 + reach, reach], cells: [8 * reach, 8 * reach] },
  flow: { type: 'freestream', mach, alpha: 1.25 },
  refinement: { levels, contacts: false },
  scheme: { wallOrder },
  stop: { tolerance: 0.005 },
});

export const STATIONS = [0.2, 0.44, 0.65, 0.8, 0.9, 0.96, 0.99];
export const SEMI_SPAN = 1.1963;

/** The file's open root is sunk this far into the plane of symmetry. */
const SUNK = 0.001;

export const leadingEdgeAt = (y) => (y + SUNK) * Math.tan(Math.PI / 6);
export const chordAt = (y) => 0.8105 - 0.2964 * (y + SUNK);

/** The box keeps the supersonic pocket over the wing one level short of the wall's. */
export const wingCase = (shared, levels) => ({
  version: 1,
  bodies: [{ type: 'stl', file: resolve(shared, 'geometry', 'onera_m6_open_root.stl'), translate: [0, -SUNK, 0] }],
  domain: { min: [-3.5, 0, -4], max: [4.5, 4, 4], cells: [32, 16, 32] },
  flow: { type: 'freestream', mach: 0.8395, alpha: 3.06 },
  boundaries: { yMin: 'reflective' },
  refinement: {
    levels,
    shocks: false,
    contacts: false,
    boxes: [{ min: [0, 0, 0], max: [1.1, 1.2, 0.2], level: levels - 1 }],
  },
  scheme: { wallOrder: 2 },
  stop: { tolerance: 0.01 },
});

/** Schmitt and Charpin's points [x/c, Cp], for each station. */
export function readWingTaps(shared) {
  const lines = readFileSync(join(shared, 'reference', 'onera_m6_cp_run308.dat'), 'utf8').split('\n');
  const rows = lines.filter((line) => /^\s+0\./.test(line)).map((line) => line.trim().split(/\s+/).map(Number));
  return STATIONS.map((_, station) => {
    const taps = rows.filter(([section]) => section === station + 1).sort((a, b) => a[2] - b[2]);
    const sideOf = (isUpper) => taps.filter(([, , , z]) => z > 0 === isUpper).map(([, , x, , cp]) => [x, cp]);
    return { upper: sideOf(true), lower: sideOf(false) };
  });
}

/** The wall's pieces as `{ at, cp }`. */
export function wallCpOf(snapshot, mach) {
  return snapshot.wall().map(({ at, pressure }) => ({ at, cp: (pressure - 1) / (0.7 * mach ** 2) }));
}

/** Points [x/c, Cp] of the row of cut cells at a share of the semi-span. */
export function sectionOf(wall, station, spacing) {
  const row = wall.filter(
    ({ at }) => Math.floor(at[1] / spacing) === Math.floor((station * SEMI_SPAN - SUNK) / spacing),
  );
  const sideOf = (sign) =>
    row.filter(({ at }) => sign * at[2] > 0).map(({ at: [x, y], cp }) => [(x - leadingEdgeAt(y)) / chordAt(y), cp]);
  return { upper: sideOf(1), lower: sideOf(-1) };
}
