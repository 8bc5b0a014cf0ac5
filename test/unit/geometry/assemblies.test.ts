// What is made of a file of many parts: its list, its symmetry, its diameter and its kind.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadCase } from '../../../solver/cli/load-case.ts';
import { diameterOf } from '../../../solver/geometry/diameter.ts';
import { enclosedVolume } from '../../../solver/geometry/lattice/stations.ts';
import { isSymmetricIn } from '../../../solver/geometry/mirror-image.ts';
import { loadModel } from '../../../solver/geometry/model.ts';
import { placementOf } from '../../../solver/geometry/placement.ts';
import { contentsOf } from '../../../solver/geometry/read/cad.ts';
import { RepairLog } from '../../../solver/geometry/repair/log.ts';
import { repaired } from '../../../solver/geometry/repair/repair.ts';
import { nacaOutline } from '../../../solver/geometry/shapes/naca.ts';
import { extruded } from '../../../solver/geometry/shapes/outline.ts';
import { cornersOf } from '../../../solver/geometry/triangles.ts';
import { proposalFor } from '../../../solver/service/cases/proposal.ts';
import { type Assembly, around, fin, rod, saveAssembly, tube, turned } from '../../support/assemblies.ts';
import { boxSurface, capsuleSurface, moved, sphereSurface } from '../../support/surfaces.ts';
import { scratchFolder } from '../storage/support.ts';

const saved = (assembly: Assembly, name = 'model.obj') => saveAssembly(assembly, join(scratchFolder(), name));
const modelOf = (assembly: Assembly, body = {}, name?: string) =>
  loadModel([{ type: 'stl', file: saved(assembly, name), ...body }], 3, '.');

const body = turned([
  [0, 0],
  [0.15, 0.025],
  [0.5, 0.025],
  [0.5, 0],
]);
const fins = (cant = 0) => around('fin', 4, fin(0.41, 0.49, 0.0245, 0.07, 0.002, cant));
const beside = (surface, y) => moved(surface, (point) => [point[0], point[1] + y, point[2]]);

describe('the parts of a file', () => {
  const boxed = { body, ...fins(), air: boxSurface([-0.2, -0.1, -0.1], [0.9, 0.1, 0.1]) };

  test.each([
    ['model.obj', 'air'],
    ['model.stl', 'Part 6'],
  ])('in %s, an enclosure is named, and can be left out', (name, part) => {
    expect(modelOf(boxed, {}, name).findings[0]).toMatchObject({ kind: 'enclosure', parts: [part] });
    const { bodies, findings } = modelOf(boxed, { exclude: [part] }, name);
    expect(bodies[0].bounds.max).toEqual([0.5, 0.07, 0.07].map((at) => expect.closeTo(at, 6)));
    expect(bodies[0].list?.map(({ isExcluded }) => isExcluded)).toEqual([...Array(5).fill(false), true]);
    expect(findings.map(({ kind }) => kind)).not.toContain('enclosure');
  });

  test('the command leaves them out, and says which names there are', () => {
    const file = saved(boxed);
    expect(loadCase(file, { mach: 2, exclude: ['AIR', 'fin2'] }).model.bodies[0].surface.labels?.names).toEqual([
      'body',
      'fin1',
      'fin3',
      'fin4',
    ]);
    expect(() => loadCase(file, { mach: 2, exclude: ['bodi'] })).toThrow(/no part called "bodi".*Did you mean "body"/);
    expect(() => loadCase(file, { mach: 2, exclude: Object.keys(boxed) })).toThrow(/every one of its parts/);
  });
});

describe('surfaces that close make a solid', () => {
  test('where a shoulder touches its tube', () => {
    const nose = turned([
      [0, 0],
      [0.15, 0.025],
      [0.15, 0.024],
      [0.18, 0.024],
      [0.18, 0],
    ]);
    const { findings } = modelOf({ nose, airframe: tube(0.15, 0.5, 0.024, 0.025) });
    expect(findings.map(({ kind }) => kind)).not.toContain('sheet');
  });

  test('where two capped halves are loose faces, whose rims differ by round-off', () => {
    const halves = [
      boxSurface([0, 0, 0], [1, 4, 0.1]),
      moved(boxSurface([0, 0, 0], [1, 4, 0.1]), ([x, y, z]) => [1 - x, -y, z]),
    ];
    const meshes = halves.flatMap((half) =>
      Array.from({ length: 12 }, (_, n) => ({
        name: '',
        attributes: {
          position: {
            array: cornersOf(half, n)
              .flat()
              .map((at) => at + 1e-13 * (n % 3)),
          },
        },
        index: { array: [0, 1, 2] },
        brep_faces: [{ first: 0, last: 0 }],
      })),
    );
    expect(enclosedVolume({ surface: repaired(contentsOf(meshes, ''), false, new RepairLog()) })).toBeCloseTo(0.8, 9);
  });
});

describe('a mirror', () => {
  const isMirrored = (assembly: Assembly) => isSymmetricIn(modelOf(assembly), { axis: 1, at: 0 });
  const long = (assembly: Assembly) => ({ ...assembly, boom: rod(-1.5, 0.2, 0.02) });

  test.each([
    [0, true],
    [0.005, true],
    [0.05, false],
    [0.2, false],
  ])('with fins canted by %f° on a long rocket is assumed: %s', (cant, isAssumed) => {
    expect(isMirrored(long({ body, ...fins(cant) }))).toBe(isAssumed);
  });

  test('is not assumed for two pods that differ, among many small triangles', () => {
    const fine = moved(sphereSurface([0, 0, 0], 1, 60_000), ([x, y, z]) => [0.25 * x, 0.025 * y, 0.025 * z]);
    const podAt = (x, side) => beside(boxSurface([x, -0.003, -0.003], [x + 0.01, 0.003, 0.003]), side * 0.026);
    const isMirroredWith = (x) =>
      isSymmetricIn(modelOf({ fine, left: podAt(0, 1), right: podAt(x, -1) }, {}, 'fine.stl'), { axis: 1, at: 0 });
    expect([isMirroredWith(0), isMirroredWith(0.05)]).toEqual([true, false]);
  });
});

describe('the diameter', () => {
  const booster = (from) =>
    beside(
      turned([
        [from, 0],
        [from + 0.05, 0.018],
        [0.5, 0.018],
        [0.5, 0],
      ]),
      0.0425,
    );

  test.each([
    ['tube fins that overhang the tail', around('tube', 6, beside(tube(0.44, 0.52, 0.024, 0.025), 0.0498)), false],
    ['a ring fin', { ...fins(), ring: tube(0.46, 0.49, 0.0695, 0.0705) }, false],
    ['boosters, which leave a doubt', around('booster', 4, booster(0.28)), true],
  ])('leaves out %s', (_, others, isInDoubt) => {
    const { value, otherwise } = diameterOf(modelOf({ body, ...others }));
    expect([value, otherwise !== undefined]).toEqual([expect.closeTo(0.05, 3), isInDoubt]);
  });

  test('is that of a cowl, and is asked for until the case gives it', () => {
    expect(diameterOf(modelOf({ spike: rod(0, 0.2, 0.01), cowl: tube(0.05, 0.5, 0.02, 0.025) })).value).toBeCloseTo(
      0.05,
      3,
    );
    const file = saved({ body, ...around('booster', 4, booster(0.28)) });
    expect(loadCase(file, { mach: 2, reference: 'diameter' }).warnings.join()).toMatch(/Is the body’s diameter 49.9/);
    const { setup, warnings } = loadCase(file, { mach: 2, diameter: 0.06 });
    expect([setup.reference.length, warnings.join()]).toEqual([0.06, expect.not.stringContaining('Is the body')]);
  });
});

describe('an import recognises', () => {
  /** Tapered from `chord` to half of it, and swept. */
  const panel = (x: number, chord: number, span: number) =>
    moved(extruded(nacaOutline('2412', 12), 0, 1), ([along, up, out]) => [
      x + chord * (along * (1 - out / 2) + 0.5 * out),
      span * out,
      chord * up * (1 - out / 2),
    ]);
  const aircraft = {
    fuselage: turned(
      [
        [0, 0],
        [1, 0.5],
        [6, 0.5],
        [9, 0.1],
        [9, 0],
      ],
      16,
    ),
    left: panel(2.5, 2, 6),
    right: panel(2.5, 2, -6),
    leftTail: panel(8, 1, 2),
    rightTail: panel(8, 1, -2),
    fin: moved(panel(7.8, 1.2, 1.8), ([x, y, z]) => [x, z - 0.02, y]),
  };

  test.each([[[0, 0, 0]], [[90, 0, 90]], [[180, 0, 0]], [[0, 90, 180]]])(
    'an aircraft turned by %j, and measures its wing',
    (rotate) => {
      const { place, turn } = placementOf({ rotate });
      const file = saved(
        Object.fromEntries(Object.entries(aircraft).map(([name, part]) => [name, moved(part, place)])),
      );
      const { kind, nose, wing, root } = proposalFor([file]);
      const back = placementOf({ rotate: nose?.rotate }).turn;
      expect([kind, nose?.isSure, root, back(turn([1, 0, 0]))[0], back(turn([0, 0, 1]))[2]]).toEqual([
        'wing',
        true,
        undefined,
        1,
        1,
      ]);
      expect(Math.abs(wing.area / 18 - 1)).toBeLessThan(0.01);
      expect(Math.abs(wing.meanChord / (14 / 9) - 1)).toBeLessThan(0.01);
    },
  );

  test('half a wing, and its root', () => {
    expect(proposalFor([saved({ wing: panel(0, 2, -6) })])).toMatchObject({
      kind: 'wing',
      root: 'yMax',
      nose: { rotate: [0, 0, 0] },
    });
  });

  test('a capsule, and asks which way it flies', () => {
    const file = saved({ capsule: capsuleSurface(5, 32) });
    expect(() => loadCase(file, { mach: 3, orient: true })).toThrow(
      /wide end first, give --rotate 0,0,0; .* --rotate 0,0,180/,
    );
  });

  test('a rocket, and neither a ball nor a house', () => {
    const kinds = [
      { body, ...fins() },
      { ball: sphereSurface([0, 0, 0], 1, 500) },
      { house: boxSurface([0, 0, 0], [10, 12, 6]) },
    ];
    expect(kinds.map((each) => proposalFor([saved(each)]).kind)).toEqual(['rocket', undefined, undefined]);
  });
});

describe('a wall on an automatic domain', () => {
  const house = () => saved({ house: boxSurface([0, -5, 2], [10, 5, 8]) });

  test.each([
    [true, 2],
    [0.5, 1.5],
  ] as const)('with a ground of %s lies at z = %f, and the mirror in y and the cells stay automatic', (ground, z) => {
    const [free, { domain, symmetry, boundaries }] = [{ symmetry: false }, { ground }].map(
      (flags) => loadCase(house(), { mach: 0.3, ...flags }).setup,
    );
    const heightOf = ({ min, max, cells }) => (max[2] - min[2]) / cells[2];
    expect([domain.min[2], boundaries[4], symmetry]).toEqual([z, 'reflective', [{ axis: 1, at: 0 }]]);
    expect(heightOf(domain)).toBeCloseTo(heightOf(free.domain), 9);
    expect(domain.max[2]).toBeGreaterThanOrEqual(free.domain.max[2] - 1e-9);
  });

  test('is put at the root of a half model, and a stream that crosses it is pointed out', () => {
    const half = saved({
      wing: moved(extruded(nacaOutline('0012', 12), 0, 1), ([x, y, out]) => [
        x * (1 - 0.6 * out),
        1 - 3 * out,
        y * (1 - 0.6 * out),
      ]),
    });
    const { domain, reference } = loadCase(half, { mach: 0.8, alpha: 3, halfModel: true, reference: 'wing' }).setup;
    expect([domain.max[1], reference.mirrors, reference.area]).toEqual([
      1,
      [{ axis: 1, at: 1 }],
      expect.closeTo(2.1, 2),
    ]);
    expect(loadCase(house(), { mach: 0.3, alpha: 3, ground: true }).warnings.join()).toContain(
      'crosses the wall at zMin',
    );
    expect(() => loadCase(house(), { mach: 0.3, halfModel: true })).toThrow(/no flat side/);
  });
});
