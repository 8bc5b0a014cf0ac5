import { describe, expect, test } from 'vitest';
import { basePartsOf } from '../../solver/boundary-layer/base-shapes.ts';
import { boundaryLayerOf } from '../../solver/boundary-layer/boundary-layer.ts';
import { smoothLaw } from '../../solver/boundary-layer/friction-laws.ts';
import { AIR, viscosityOf } from '../../solver/gas/atmosphere.ts';
import { idealGas } from '../../solver/gas/ideal-gas.ts';
import { describeBand } from '../../solver/present/band.ts';
import { captureFrame } from '../../solver/results/capture.ts';
import { waveDragOf } from '../../solver/results/drag/wave-drag.ts';
import { extractPicture } from '../../solver/results/pictures/extract.ts';
import { run, totalDrag } from '../../solver/service/library.ts';
import { simulate } from '../support/simulate.ts';
import { scratchFolder } from '../unit/storage/support.ts';
import { CHAPMAN_KESTER, laminarFriction, plateFriction, schoenherrFriction } from '../validation/cases/flat-plate.ts';

const share = (value, reference) => Math.abs(value / reference - 1);

describe('a flat plate, turned with the stream to any angle,', () => {
  test.each([
    [0.5, 0],
    [2, 17],
    [5, 40],
  ])('has Blasius’s laminar friction at Mach %d and %d°', (mach, angle) => {
    expect(share(plateFriction(mach, 1e6, { transition: 'laminar' }, angle), laminarFriction(mach, 1e6))).toBeLessThan(
      0.02,
    );
  });

  test.each(CHAPMAN_KESTER)('has Chapman and Kester’s turbulent friction at Mach %d', (mach, ratio) => {
    expect(
      share(plateFriction(mach, 1e7, { transition: 'tripped' }, 10), ratio * schoenherrFriction(1e7)),
    ).toBeLessThan(0.08);
  });

  test('carries its laminar thickness through transition, and has Schlichting’s friction with sand grains', () => {
    // At Re_x = 5e5 the layer has Re_θ = 470, which a turbulent one has at 1.42e5.
    const turbulentRun = 2e6 - 5e5 + 1.42e5;
    expect(share(plateFriction(0.2, 2e6, {}, 5), (schoenherrFriction(turbulentRun) * turbulentRun) / 2e6)).toBeLessThan(
      0.03,
    );
    expect(share(plateFriction(0.2, 1e8, { roughness: 1e-4 }, 5), (1.89 + 1.62 * 4) ** -2.5)).toBeLessThan(0.03);
  });
});

// From NASA's Turbulence Modeling Resource, case 2DZPH: Mach number, T_w/T, Re_θ and c_f, at 300 K.
test.each([
  [2, 1.712, 4000, 0.00234976],
  [5, 1.09, 10_000, 0.00153795],
  [5, 5.45, 2000, 0.00134098],
])(
  'the turbulent law is van Driest’s second, at Mach %d with a wall at %d of the stream’s temperature',
  (mach, wall, reynolds, friction) => {
    const edge = {
      enthalpy: 1004.7 * 300,
      pressure: 86_116,
      density: 1,
      speed: 347.2 * mach,
      viscosity: viscosityOf(300),
    };
    const law = smoothLaw(edge, idealGas(AIR), edge.enthalpy * wall);
    const length = law.lengthFor(reynolds * edge.viscosity);
    const growth = (law.deficitAfter(1.01 * length) - law.deficitAfter(0.99 * length)) / (0.02 * length);
    expect(share((2 * growth) / edge.speed, friction)).toBeLessThan(0.03);
  },
);

test('a cone’s laminar friction is √3 times a plate’s, as Mangler found, from streamlines in 3D', () => {
  const [sine, ambient] = [0.3, { density: 1.2, velocity: [100, 0, 0], pressure: 1e5 }];
  const cosine = Math.sqrt(1 - sine ** 2);
  const panels = Array.from({ length: 60 }, (_, ring) => ring + 0.5).flatMap((s) => {
    const count = Math.max(6, Math.round(2 * Math.PI * sine * s));
    return Array.from({ length: count }, (_, n) => {
      const [y, z] = [Math.cos((2 * Math.PI * n) / count), Math.sin((2 * Math.PI * n) / count)];
      const along = [cosine, sine * y, sine * z];
      const gas = { ...ambient, velocity: along.map((part) => 100 * part) };
      const place = { at: along.map((part) => s * part), normal: [-sine, cosine * y, cosine * z] };
      return { ...place, area: (2 * Math.PI * sine * s) / count, length: 1, level: 0, wallPressure: 1e5, gas };
    });
  });
  const options = { transition: 'laminar', base: { angle: 20 } };
  const gas = { gamma: 1.4, gasConstant: 287.053 };
  const { shears } = boundaryLayerOf({
    panels,
    ambient,
    gas,
    dimension: 3,
    spacing: [1, 1, 1],
    stream: [1, 0, 0],
    copies: 1,
    mirrors: [],
    options,
  });
  const onPlate = (0.332 * 1.2 * 100 ** 2) / Math.sqrt((1.2 * 100 * 59.5) / viscosityOf(290.3));
  expect(share(shears.at(-1) / onPlate, Math.sqrt(3))).toBeLessThan(0.03);
});

test('a quarter of a round base is round, by its images', () => {
  const panels = Array.from({ length: 64 }, (_, n) => [0, 0.5 + (n % 8), 0.5 + (n >> 3)])
    .filter((at) => Math.hypot(...at) < 8)
    .map((at) => ({ at, normal: [1, 0, 0], area: 1, level: 0 }));
  const mirrors = [1, 2].map((axis) => ({ axis, at: 0 }));
  const flow = { panels, mirrors, dimension: 3, spacing: [1, 1, 1], stream: [1, 0, 0], copies: 4 };
  expect(
    basePartsOf(
      flow,
      [...panels.keys()],
      panels.map(() => 1),
    ),
  ).toMatchObject([{ kind: 'round', area: panels.length }]);
});

describe('a cone-cylinder at Mach 2', () => {
  const source = {
    version: 1,
    axisymmetric: true,
    bodies: [
      {
        type: 'revolution',
        points: [
          [0, 0],
          [2, 0.5],
          [6, 0.5],
        ],
        scale: 0.1,
      },
    ],
    domain: { min: [-0.05, 0], max: [0.75, 0.3], cells: [80, 48] },
    flow: { type: 'freestream', mach: 2 },
    stop: { tolerance: 0.05 },
  };
  const { simulation, summary } = simulate(source);
  const drag = summary.totalDrag;

  test('has Love’s base pressure, and parts that add up inside the band', () => {
    expect(share(drag.base, 0.1447)).toBeLessThan(0.08);
    expect(drag.pressure + drag.friction + drag.base).toBeCloseTo(drag.value, 12);
    expect([drag.low < 0.97 * drag.value, drag.high > 1.03 * drag.value]).toEqual([true, true]);
    expect(drag.baseArea).toBeCloseTo(summary.coefficients.referenceArea, 6);
  });

  test('is drawn laminar at its tip, turbulent further on, and separated on its base', () => {
    const frame = captureFrame(simulation.field, 0, 0);
    const { points, scalars } = extractPicture(frame, simulation.field.setup, { type: 'wall', field: 'regime' }).lines;
    const near = (x, y) =>
      scalars[[...scalars.keys()].find((n) => Math.hypot(points[3 * n] - x, points[3 * n + 1] - y) < 0.006)];
    expect([near(0, 0), near(0.4, 0.05), near(0.6, 0.02)]).toEqual([0, 1, 2]);
  });

  test('has the same drag from its saved run, where a finish, a jet or a base pressure can be tried', async () => {
    const folder = scratchFolder();
    await run(source, folder, { threads: 2 });
    expect(await totalDrag(folder)).toEqual({ ...drag, warnings: [] });
    const [polished, painted] = await Promise.all([0, 5e-6].map((roughness) => totalDrag(folder, { roughness })));
    expect([polished.value, polished.sources.roughness]).toEqual([drag.value, 0]);
    expect([painted.value > polished.value, drag.high > polished.high, drag.high > painted.value]).not.toContain(false);
    const { base } = await totalDrag(folder, { base: { nozzleArea: drag.baseArea / 2, pressure: 101_325 / 2 } });
    expect(base).toBeCloseTo(0.25 / 2.8, 6);
  });
});

test('a slight boattail behind a short nose has nearly the base pressure of a cylinder there, not that of a long one', () => {
  const suctionWith = (baseRadius) => {
    const points = [
      [0, 0],
      [1.2, 0.5],
      [1.8, 0.5],
      [2.2, baseRadius],
    ];
    const { base } = simulate({
      axisymmetric: true,
      bodies: [{ type: 'revolution', points, scale: 0.1 }],
      domain: { min: [-0.04, 0], max: [0.32, 0.24], cells: [96, 64] },
      flow: { type: 'freestream', mach: 1.6 },
      stop: { tolerance: 0.05 },
    }).summary.totalDrag;
    return base / (2 * baseRadius) ** 3;
  };
  const ofCylinder = suctionWith(0.5);
  expect(ofCylinder).toBeGreaterThan(1.15 * 0.1683);
  expect(share(suctionWith(0.48), ofCylinder)).toBeLessThan(0.15);
});

describe('the wave drag of gas that falls below Mach 1', () => {
  const gas = { gamma: 1.4, gasConstant: 1 };
  /** From gas of unit pressure and sound speed, through a square metre, for a stream of 1.4 kg/m³ at Mach 0.8. */
  function dragBetween(mach, behind) {
    const variables = [
      [1.4, behind.density],
      [mach, behind.speed],
      [0, 0],
      [0, 0],
      [1, behind.pressure],
    ];
    const values = Float32Array.from(variables.flatMap((sides) => sides.flatMap((value) => Array(8).fill(value))));
    const cells = [16, 1, 1];
    const grid = { dimension: 1, origin: [0, 0, 0], spacing: [1, 1, 1], cells, blockShape: cells, finestLevel: 0 };
    const frame = {
      grid: { ...grid, periodic: [false, false, false] },
      blocks: [{ level: 0, index: [0, 0, 0], values }],
    };
    return waveDragOf(frame, { gas, dimension: 1, ambient: { density: 1.4, pressure: 1, velocity: [0.8, 0, 0] } }, 16);
  }

  test('is Oswatitsch’s for a shock, whose loss of total pressure NACA Report 1135 gives', () => {
    const drag = dragBetween(1.3, { density: 1.4 * 1.5157, speed: 1.3 / 1.5157, pressure: 1.805 });
    expect(share(drag, (1.3 / 0.8) * -Math.log(0.97937))).toBeLessThan(0.01);
  });

  test('is next to nothing where the gas only runs into a hot layer', () => {
    expect(dragBetween(1.02, { density: 1.2, speed: 0.9, pressure: 1 })).toBeLessThan(1e-4);
  });
});

test('a slow sphere is called unsuited, and its band holds both of its measured drags', () => {
  const { totalDrag: drag } = simulate({
    axisymmetric: true,
    bodies: [{ type: 'sphere', center: [0, 0], radius: 0.01 }],
    domain: { min: [-0.04, 0], max: [0.04, 0.04], cells: [64, 32] },
    flow: { type: 'freestream', mach: 0.2 },
    stop: { tolerance: 0.2 },
  }).summary;
  expect([drag.isUnsuited, drag.low < 0.2, drag.high > 0.47]).toEqual([true, true, true]);
});

test('there is no total drag in units of the user’s own, and asking for one says why', () => {
  const source = {
    bodies: [{ type: 'sphere', center: [0, 0], radius: 1 }],
    domain: { min: [-3, -3], max: [3, 3], cells: [16, 16] },
    flow: { type: 'freestream', mach: 2, pressure: 1, density: 1.4 },
    stop: { steps: 1 },
  };
  expect(simulate(source).summary.totalDrag).toBeUndefined();
  expect(() => simulate({ ...source, boundaryLayer: { transition: 'tripped' } })).toThrow(/air in SI units/);
});

test('only the digits that a band supports are printed', () => {
  expect(describeBand({ value: 0.52314, low: 0.48, high: 0.571 })).toMatchObject({
    value: '0.52',
    band: '0.48 to 0.57',
  });
  expect(describeBand({ value: 0.52314, low: 0.511, high: 0.535 }).value).toBe('0.523');
  expect(describeBand({ value: 32_812, low: 30_904, high: 34_688 }).band).toBe('30,900 to 34,700');
});
