import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { add, perAxis, radians, subtract } from '../../../solver/base/vector.ts';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';
import { diamondTheory } from '../../support/theory.ts';
import { seeded } from '../../unit/geometry/damage.ts';

/** Awkward places on the grid: a roll in degrees, and a shift along each axis as a share of a cell. */
export function placings(count, seed = 1) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => ({ roll: 360 * random(), shift: perAxis(() => random() - 0.5) }));
}

/** Kerf fits its domain round the body, so moving the body changes nothing. This moves the domain instead. */
export function offGrid(source, shift, end) {
  const { domain, dimension } = prepareCase(source, '.').setup;
  const cell = perAxis((axis) => (domain.max[axis] - domain.min[axis]) / domain.cells[axis]);
  const move = perAxis((axis) => (source.axisymmetric && axis === 1 ? 0 : shift[axis] * cell[axis]));
  const min = add(domain.min, move);
  if (end === undefined) return { ...source, domain: { min: min.slice(0, dimension) } };
  return { ...source, domain: { min, max: [end, ...add(domain.max, move).slice(1)] } };
}

const inStream = (name, bodies, flow, rest) => ({
  version: 1,
  name,
  bodies,
  flow: { type: 'freestream', ...flow },
  ...rest,
});
const stl = (folder, file, roll, rest) => ({
  type: 'stl',
  file: resolve(join(folder, file)),
  rotate: [roll, 0, 0],
  ...rest,
});
const CALIBRE = { area: Math.PI / 4, length: 1, momentCenter: [0, 0, 0] };

/** The domain ends just short of the tail, as if on a sting, so that there is no base. */
const STING = 13.9;

/**
 * From SU2, on the area of the tube. Its nose tends to 0.0593 on axisymmetric grids of 20, 40 and 80 cells a calibre, while
 * its fins stay as they are: that is `refined`.
 */
export const STING_DRAG = { whole: 0.067, fins: 0.0106, refined: 0.0699 };

export function sportRocket(shared, { roll, shift }, quality = 'draft') {
  const body = stl(shared, 'bodies/sport-rocket.stl', roll);
  return offGrid(inStream('Sport rocket', [body], { mach: 2 }, { quality, reference: CALIBRE }), shift, STING);
}

/** The same tangent ogive and tube, in the same domain. */
export function finlessRocket(shared, placing) {
  const radius = (4 ** 2 + 0.5 ** 2) / (2 * 0.5);
  const nose = Array.from({ length: 81 }, (_, n) => [
    n / 20,
    Math.sqrt(radius ** 2 - (4 - n / 20) ** 2) + 0.5 - radius,
  ]);
  return { ...sportRocket(shared, placing), bodies: [{ type: 'revolution', points: [...nose, [14, 0.5], [14, 0]] }] };
}

/** With no `shift`, the domain is wholly Kerf's own. */
export function basicFinner(shared, { roll, shift }, flow) {
  const source = inStream('Basic Finner', [stl(shared, 'bodies/basic-finner.stl', roll)], flow, { reference: CALIBRE });
  return shift ? offGrid(source, shift) : source;
}

/** Dupuis and Hathaway's free-flight fits, a row for each Mach number. */
export function readFinnerRange(shared) {
  const lines = readFileSync(join(shared, 'reference/measured/basic_finner_drev_fits.csv'), 'utf8').trim().split('\n');
  const [names, ...rows] = lines.filter((line) => !line.startsWith('#')).map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(names.map((name, column) => [name, Number(row[column])])));
}

export function martlet(shared, { roll, shift }, quality = 'draft') {
  const body = stl(shared, 'geometry/rocket_martlet2_mm.stl', roll, { units: 'mm' });
  return offGrid(inStream('Martlet 2', [body], { mach: 2 }, { quality }), shift);
}

export const exactThinSection = (thickness, incidence) => diamondTheory(2, Math.atan(thickness), radians(incidence));

/** A diamond on 32 cells a chord, turned with its stream by the roll. With no thickness it is a sheet. */
export function thinSection(thickness, incidence, { roll, shift }) {
  const half = Math.max(thickness / 2, 1e-7);
  const points = [
    [-0.5, 0],
    [0, -half],
    [0.5, 0],
    [0, half],
  ];
  const alpha = roll - 180;
  const body = {
    type: 'polygon',
    points,
    rotate: [0, 0, alpha - incidence],
    translate: [shift[0] / 32, shift[1] / 32],
  };
  const domain = { min: [-1, -1], max: [1, 1], cells: [64, 64] };
  return inStream('Thin section', [body], { mach: 2, alpha }, { domain, reference: { area: 1 } });
}

const UNIT_CUBE = { type: 'box', min: [0, 0, 0], max: [1, 1, 1] };

export const cubeAtDraft = ({ shift }) => offGrid(inStream('Cube', [UNIT_CUBE], { mach: 3 }), shift);

export function cubeOnCells(cells, { shift }) {
  const min = subtract(
    [-1, -1.5, -1.5],
    shift.map((share) => share / cells),
  );
  const domain = { min, max: add(min, [4, 4, 4]), cells: perAxis(() => 4 * cells) };
  return inStream('Cube', [UNIT_CUBE], { mach: 3 }, { domain });
}

export const symmetricAerofoil = ({ shift }) =>
  offGrid(inStream('NACA 0012', [{ type: 'naca', digits: '0012' }], { mach: 0.6 }), shift);

const SLENDER_RADIUS = 1 / 60;

/** Slender-body theory, on the greatest section. */
export const SEARS_HAACK_DRAG = (9 * Math.PI ** 2 * SLENDER_RADIUS ** 2) / 2;

export function searsHaack({ shift }) {
  const points = Array.from({ length: 81 }, (_, n) => [n / 80, SLENDER_RADIUS * ((n / 20) * (1 - n / 80)) ** 0.75]);
  return offGrid(
    inStream('Sears–Haack body', [{ type: 'revolution', points }], { mach: 1.5 }, { axisymmetric: true }),
    shift,
  );
}
