import { expect, test } from 'vitest';
import { sidesOf } from '../../../solver/base/boxes.ts';
import { caseSchema, SIDES } from '../../../solver/case/schema.ts';
import { finestLevelOf } from '../../../solver/case/setup.ts';
import { resolveCase } from '../../../solver/plan/resolve.ts';
import { measuresOf, prepareCase } from '../../../solver/service/cases/prepare.ts';

const stream = (mach, alpha = 2) => ({ type: 'freestream', mach, alpha });
const aerofoil = { type: 'naca', digits: '0012' };
const shell = {
  type: 'revolution',
  points: [
    [0, 0],
    [2, 0.5],
    [8, 0.5],
    [8, 0],
  ],
};
const CASES = {
  'a slow aerofoil': { bodies: [aerofoil], flow: stream(0.2) },
  'an aerofoil in true time': { bodies: [aerofoil], flow: stream(0.2), stop: { time: 1 } },
  'a fast shell': { bodies: [shell], flow: stream(2) },
  'a slow shell in true time': { bodies: [shell], flow: stream(0.3), stop: { accelerate: false } },
  'a revolved shell': { axisymmetric: true, bodies: [shell], flow: stream(0.9, 0) },
  'a shock over a sphere': {
    bodies: [{ type: 'sphere', center: [0, 0, 0], radius: 1 }],
    flow: { type: 'shock', mach: 2 },
  },
};

function plannerOf(source) {
  const measures = measuresOf(prepareCase({ version: 1, ...source }, '.').model);
  return (more) => resolveCase({ version: 1, ...source, ...more }, measures);
}

/** Each key of these groups, with the value that the plan has for it. */
function shownIn(setup) {
  const keysOf = (group) => Object.keys(caseSchema.shape[group].unwrap().shape);
  const shown = (group, read) => keysOf(group).map((key) => [group, key, read(key)]);
  const used = (value) => (Array.isArray(value) && value.length === 3 ? value.slice(0, setup.dimension) : value);
  return [
    ...['domain', 'refinement', 'scheme'].flatMap((group) => shown(group, (key) => used(setup[group][key]))),
    ...SIDES.slice(0, 2 * setup.dimension).map((side, n) => ['boundaries', side, setup.boundaries[n]]),
    ...['area', 'length', 'momentCenter'].map((key) => ['reference', key, used(setup.reference[key])]),
  ].filter(([, , value]) => value !== undefined);
}

/** A typed area has no basis to name. */
const solved = ({ reference: { basis: _, ...reference }, ...setup }) => ({ ...setup, reference });

test.each(Object.entries(CASES))(
  'typing what is shown for %s changes nothing, key by key or all at once',
  (_, source) => {
    const plan = plannerOf(source);
    const setup = plan({});
    const all = {};
    for (const [group, key, value] of shownIn(setup)) {
      expect(solved(plan({ [group]: { [key]: value } })), `${group}.${key}`).toEqual(solved(setup));
      all[group] = { ...all[group], [key]: value };
    }
    expect(Object.keys(all.refinement).length).toBeGreaterThan(7);
    expect(solved(plan(all))).toEqual(solved(setup));
  },
);

test('another number of levels changes neither the edge levels nor the shape of the cells', () => {
  const plan = plannerOf(CASES['a fast shell']);
  const wallCell = ({ domain, refinement }) =>
    sidesOf(domain, 3).map((side, axis) => side / domain.cells[axis] / 2 ** refinement.levels);
  const chosen = plan({});
  for (const [more, scale] of [
    [-1, 1],
    [1, 0.5],
  ]) {
    const typed = plan({ refinement: { levels: chosen.refinement.levels + more } });
    expect(finestLevelOf(typed.refinement)).toBe(finestLevelOf(chosen.refinement) + more);
    expect(typed.symmetry).toEqual(chosen.symmetry);
    for (const [axis, size] of wallCell(typed).entries()) expect(size / wallCell(chosen)[axis]).toBeCloseTo(scale, 9);
  }
});

test('a steady body has the same cells at its wall at every Mach number, and cubes when it flies side on', () => {
  const plan = plannerOf(CASES['a fast shell']);
  const wallOf = (flow) => {
    const { domain, refinement } = plan({ flow });
    const cell = sidesOf(domain, 3).map((side, axis) => side / domain.cells[axis] / 2 ** refinement.levels);
    return [
      ...cell.map((size) => size.toPrecision(9)),
      refinement.levels - refinement.wallLevels,
      refinement.edgeLevels,
    ];
  };
  for (const mach of [0.1, 0.45, 0.7, 0.99, 1.01, 1.1, 1.5, 4]) expect(wallOf(stream(mach))).toEqual(wallOf(stream(2)));
  expect(new Set(wallOf(stream(2, 90)).slice(0, 3)).size).toBe(1);
});
