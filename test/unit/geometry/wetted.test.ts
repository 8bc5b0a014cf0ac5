import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Case } from '../../../solver/case/schema.ts';
import { resolutionOf } from '../../../solver/geometry/resolution.ts';
import { encloses } from '../../../solver/geometry/surface.ts';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';
import { type Assembly, hollowRocket, rod, saveAssembly, tube, turned, ventedTube } from '../../support/assemblies.ts';
import { boxSurface, moved } from '../../support/surfaces.ts';
import { scratchFolder } from '../storage/support.ts';
import { cut } from './cutting.ts';
import { seeded } from './damage.ts';

const [R, BORE, NOSE, L] = [0.025, 0.024, 0.15, 0.5];
const SIDES = 24;
const nose = turned(
  [
    [0, 0],
    [NOSE, R],
    [NOSE, BORE],
    [0.18, BORE],
    [0.18, 0],
  ],
  SIDES,
);
const shell = { nose, airframe: tube(NOSE, L, BORE, R, SIDES) };
const solid = {
  body: turned(
    [
      [0, 0],
      [NOSE, R],
      [L, R],
      [L, 0],
    ],
    SIDES,
  ),
};
const mount = { mount: tube(0.38, L, 0.012, 0.0125, SIDES), ring: tube(0.482, 0.485, 0.0125, BORE, SIDES) };
const motor = rod(0.4, L, 0.0119, SIDES);

function prepared(assembly: Assembly, keys: Partial<Case> = {}, body = {}) {
  const file = saveAssembly(assembly, join(scratchFolder(), 'rocket.obj'));
  return prepareCase(
    { version: 1, bodies: [{ type: 'stl', file, ...body }], flow: { type: 'freestream', mach: 2 }, ...keys },
    '.',
  );
}

const isSolidAt = ({ model }, ...point: [number, number, number]) =>
  model.bodies.some(({ surface }) => encloses(surface, point));

/** Of cut cells. */
function wallAreaOf({ model }): number {
  const { min, max } = model.bodies[0].bounds;
  const spacing = [0.03, 0.011, 0.011];
  const cells = spacing.map((side, axis) => Math.ceil((max[axis] - min[axis]) / side) + 2);
  return cut(model, { dimension: 3, origin: min.map((at, axis) => at - 0.77 * spacing[axis]), spacing, cells }).area;
}

describe('only the outside is solved', () => {
  test('of a rocket with a loose motor, whose ring is named as inside', () => {
    const rocket = prepared({ ...shell, ...mount, motor });
    expect(wallAreaOf(rocket) / wallAreaOf(prepared(solid))).toBeCloseTo(1, 3);
    expect(rocket.setup.symmetry).toHaveLength(2);
    expect(rocket.warnings).toContainEqual(
      expect.stringMatching(/filled \d hollows.*open tail.*inner part \("ring"\)/),
    );
  });

  test.each([2, 5, 8, 11])('of the axisymmetric rocket of seed %i', (seed) => {
    const { hollow, outer } = hollowRocket(seeded(7919 * seed), 0);
    const lattice = {
      dimension: 2,
      axisymmetric: true,
      origin: [-1, 0, 0],
      spacing: [0.01, 0.01, 1],
      cells: [400, 100, 1],
    };
    const [own, right] = [hollow, outer].map((each) =>
      resolutionOf(prepared(each, { axisymmetric: true }).model, lattice),
    );
    expect(own.surfaceVolume / right.surfaceVolume).toBeCloseTo(1, 3);
    expect(Math.abs(own.surfaceArea / right.surfaceArea - 1)).toBeLessThan(0.01);
  });

  test('of a bay with a vent that is wider than the gap, whose shallow recess stays', () => {
    const airframe = ventedTube(NOSE, L, BORE, R, 0.3, 0.007, SIDES);
    const rocket = prepared({ nose, airframe, bulkhead: rod(0.49, 0.495, BORE, SIDES) });
    expect([isSolidAt(rocket, 0.35, 0.001, 0.002), isSolidAt(rocket, 0.497, 0.001, 0.002)]).toEqual([true, false]);
    expect(rocket.warnings).toContainEqual(expect.stringContaining('closed 1 vent'));
  });

  test('of half a hollow box against a mirror, and not of the same half by itself', () => {
    const half = {
      front: boxSurface([0, 0, -0.03], [0.002, 0.03, 0.03]),
      side: boxSurface([0, 0.028, -0.03], [0.2, 0.03, 0.03]),
      top: boxSurface([0, 0, 0.028], [0.2, 0.03, 0.03]),
      bottom: boxSurface([0, 0, -0.03], [0.2, 0.03, -0.028]),
    };
    const [mirrored, alone] = [{ boundaries: { yMin: 'reflective' } }, {}].map((keys) => prepared(half, keys));
    const points = [
      [0.1, 1e-6, 0.001],
      [0.1999, 0.01, 0.001],
      [0.1, -0.001, 0.001],
    ];
    expect(points.map((point) => isSolidAt(mirrored, ...point))).toEqual([true, true, false]);
    expect(isSolidAt(alone, 0.1, 0.01, 0.001)).toBe(false);
  });

  test('of half a shell that is given as a polygon on the axis', () => {
    const points = [
      [0, 0],
      [0.15, R],
      [L, R],
      [L, BORE],
      [0.15, BORE],
      [0.02, 0],
    ];
    const rocket = prepareCase(
      { version: 1, axisymmetric: true, bodies: [{ type: 'polygon', points }], flow: { type: 'freestream', mach: 2 } },
      '.',
    );
    expect([0.3, 0.4999, 0.5001].map((x) => isSolidAt(rocket, x, 0.001, 0))).toEqual([true, true, false]);
  });
});

test.each([
  [0.006, false],
  [0.014, true],
])('a recess %f m deep in a base 0.05 m wide is filled: %s', (depth, isFilled) => {
  const body = turned(
    [
      [0, 0],
      [NOSE, R],
      [L, R],
      [L, BORE],
      [L - depth, BORE],
      [L - depth, 0],
    ],
    SIDES,
  );
  expect(isSolidAt(prepared({ body }, { axisymmetric: true }), L - 0.002, 0.005, 0)).toBe(isFilled);
});

describe('gas stays', () => {
  const cowl = [
    [0.1, 0.04],
    [0.15, 0.05],
    [0.6, 0.05],
    [0.6, 0.03],
    [0.5, 0.045],
    [0.15, 0.045],
  ];
  const spike = turned(
    [
      [0, 0],
      [0.15, 0.039],
      [0.3, 0],
    ],
    SIDES,
  );
  const walls = [
    [
      [0, 0, 0],
      [0.2, 4, 3],
    ],
    [
      [3.8, 0, 0],
      [4, 4, 3],
    ],
    [
      [0, 3.8, 0],
      [4, 4, 3],
    ],
    [
      [0, 0, 0],
      [4, 4, 0.2],
    ],
    [
      [0, 0, 2.8],
      [4, 4, 3],
    ],
    [
      [0, 0, 0],
      [1.5, 0.2, 3],
    ],
    [
      [2.4, 0, 0],
      [4, 0.2, 3],
    ],
  ];

  test.each([
    ['in an intake round a centre body', { cowl: turned(cowl, SIDES), spike }, [0.4, 0.01, 0]],
    [
      'in a blind intake',
      {
        probe: turned(
          [
            [0.3, 0],
            [0.3, 0.02],
            [0, 0.02],
            [0, R],
            [L, R],
            [L, 0],
          ],
          SIDES,
        ),
      },
      [0.2, 0.01, 0],
    ],
    [
      'in a nozzle',
      {
        nozzle: turned(
          [
            [0, R],
            [0.2, R],
            [0.05, 0.004],
          ],
          SIDES,
        ),
      },
      [0.1, 0.001, 0],
    ],
    ['in a ring wing', { ...solid, ring: tube(0.4, 0.49, 0.03, 0.031, SIDES) }, [0.45, 0.028, 0]],
    [
      'in a launch lug',
      { ...shell, lug: moved(tube(0.3, 0.34, 0.001, 0.002, 8), ([x, y, z]) => [x, y + 0.0268, z]) },
      [0.32, 0.0268, 0],
    ],
    [
      'in a room with a door',
      Object.fromEntries(walls.map(([min, max], n) => [`wall${n}`, boxSurface(min, max)])),
      [0.8, 2, 1],
    ],
  ])('%s', (_, assembly, point) => {
    expect(isSolidAt(prepared(assembly), ...point)).toBe(false);
  });

  test('in the hollows that the case keeps, and in no others', () => {
    const rocket = { ...shell, bulkhead: rod(0.3, 0.31, BORE, SIDES) };
    const solidsWith = (keys, body = {}) => {
      const each = prepared(rocket, { axisymmetric: true, ...keys }, body);
      return [0.25, 0.4].map((x) => isSolidAt(each, x, 0.01, 0));
    };
    expect(solidsWith({})).toEqual([true, true]);
    expect(solidsWith({ hollows: { keep: [[0.45, 0.005]] } })).toEqual([true, false]);
    expect(solidsWith({ probes: [{ name: 'bay', at: [0.2, 0.005] }] })).toEqual([false, true]);
    expect(solidsWith({}, { cavities: 'keep' })).toEqual([false, false]);
  });
});

test('a closed outline is swept into a ring, in 3D and on the axis', () => {
  const points = [
    [0, 0.1],
    [0.15, 0.115],
    [0.6, 0.115],
    [0.6, 0.085],
    [0.5, 0.11],
    [0.15, 0.11],
    [0, 0.1],
  ];
  for (const axisymmetric of [false, true]) {
    const cowl = prepareCase(
      { version: 1, axisymmetric, bodies: [{ type: 'revolution', points }], flow: { type: 'freestream', mach: 2 } },
      '.',
    );
    expect([isSolidAt(cowl, 0.3, 0.112, 0), isSolidAt(cowl, 0.001, 0.05, 0)]).toEqual([true, false]);
    expect(cowl.model.bodies[0].surface.parts).not.toContain(0);
  }
});
