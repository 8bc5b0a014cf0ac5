import { describe, expect, test } from 'vitest';
import { cube, leakOf, spreadOf, UNIT_AIR, vessel } from '../support/cases.ts';
import { allSides, errorNorms, simulate } from '../support/simulate.ts';
import { capsuleSurface, saveStl } from '../support/surfaces.ts';

/** Its walls leave slivers of a fortieth of a cell. */
const SMALL_ROOM = { type: 'box', min: [-0.753, -0.753], max: [0.753, 0.753], invert: true };

describe('a blast keeps its mass and energy', () => {
  test.each([
    [2, 100, {}],
    [2, 49, { splitting: 'strang', riemann: 'exact' }],
    [2, 50, { splitting: 'godunov', cutFlux: 'kbn' }],
    [3, 30, {}],
    [3, 25, { splitting: 'strang', riemann: 'hll' }],
  ])('in a curved vessel with a tilted box: %iD, %i cells, %o', (dimension, cells, scheme) => {
    const { summary } = simulate({ ...vessel(dimension, cells, 100), scheme });
    expect(summary.range.speed[1]).toBeGreaterThan(1);
    expect(leakOf(summary)).toBeLessThan(1e-12);
  });

  test.each(['reflective', 'periodic'])('where bodies cross %s sides', (boundary) => {
    const bodies = [
      { type: 'sphere', center: [0.9, 0.3], radius: 0.35 },
      { type: 'box', min: [-0.3, -0.2], max: [0.3, 0.2], rotate: [0, 0, 30], translate: [-0.2, -0.95] },
      { type: 'box', min: [-0.71, 0.42], max: [0.13, 1.5] },
    ];
    const { summary } = simulate({
      ...vessel(2, 50, 100),
      bodies,
      boundaries: allSides(boundary, 2),
      stop: { time: 1 },
    });
    expect(leakOf(summary)).toBeLessThan(1e-12);
  });

  test('through merges and repairs, in the crease between two spheres at Mach 20', () => {
    const { summary } = simulate({
      bodies: [-0.27, 0.29].map((x) => ({ type: 'sphere', center: [x, 0.1 * x, 0.02], radius: 0.32 })),
      domain: cube(3, -1, 1, 32),
      flow: { type: 'regions', ...UNIT_AIR, velocity: [12, 16, 0] },
      boundaries: allSides('periodic'),
      stop: { steps: 60 },
    });
    expect(summary.doublyShieldedFaces).toBeGreaterThan(0);
    expect(summary.repairs).toBeGreaterThan(0);
    expect(Math.min(summary.range.density[0], summary.range.pressure[0])).toBeGreaterThan(0);
    expect(leakOf(summary)).toBeLessThan(1e-12);
  });
});

test('sound that grows in a small vessel is warned of, and the remedy cures it', () => {
  const ring = (scheme) => simulate({ ...vessel(2, 16, 1.001), bodies: [SMALL_ROOM], scheme, stop: { time: 35 } });
  const [usual, safe] = [ring({ mergeBelow: 0 }).summary, ring({ mergeBelow: 0.75 }).summary];
  expect(usual.warnings.join()).toMatch(/scheme.mergeBelow to 0.75/);
  expect(safe.warnings).toEqual([]);
  expect(safe.range.speed[1]).toBeLessThan(2e-4);
});

describe('gas at rest stays at rest', () => {
  const BODIES = {
    sphere: { type: 'sphere', center: [0.03, 0, 0.1], radius: 0.6 },
    'tilted box': { type: 'box', min: [-0.5, -0.3, -0.2], max: [0.5, 0.3, 0.2], rotate: [15, 25, 35] },
    'box on grid planes': { type: 'box', min: [-0.5, -0.25, -0.25], max: [0.5, 0.25, 0.3] },
    cylinder: { type: 'cylinder', from: [-0.5, -0.2, 0], to: [0.4, 0.3, 1.4], radius: 0.3 },
    cone: { type: 'cone', apex: [-0.7, 0, 0], base: [0.6, 0.1, 0], radius: 0.5 },
    wing: { type: 'naca', digits: '4415', span: 1, translate: [-0.5, -0.3, 0] },
    'STL capsule': { type: 'stl', file: saveStl(capsuleSurface(1.2)), rotate: [0, 10, 0] },
  };

  test.each(Object.keys(BODIES))('round a %s', (name) => {
    const { summary } = simulate({
      bodies: [BODIES[name]],
      domain: cube(3, -1, 1, 24),
      flow: { type: 'regions', density: 1.225, pressure: 101325 },
      stop: { steps: 30 },
    });
    expect(summary.cutCells).toBeGreaterThan(100);
    expect(spreadOf(summary)).toBeLessThan(1e-12);
  });
});

describe('a stream along a tilted plane wall stays uniform', () => {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => (degrees) => f((degrees * Math.PI) / 180));

  test.each([
    [2, 0.5, 30],
    [2, 3, 7],
    [2, 2, 45],
    [3, 0.5, 20],
    [3, 3, 33],
  ])('%iD, Mach %f, %i°', (dimension, mach, angle) => {
    const fit = (vector) => vector.slice(0, dimension);
    const rotate = [dimension === 3 ? 25 : 0, 0, angle];
    const velocity = [mach * cos(angle), mach * sin(angle), 0];
    const { simulation } = simulate({
      bodies: [{ type: 'box', min: fit([-9, -9, -9]), max: fit([9, 0, 9]), rotate }],
      domain: cube(dimension, -1, 1, dimension === 2 ? 50 : 20),
      flow: { type: 'regions', ...UNIT_AIR, velocity: fit(velocity) },
      boundaries: allSides('farfield', dimension),
      stop: { steps: 150 },
    });
    const errorOf = (cell) =>
      Math.hypot(cell.density - 1.4, cell.pressure - 1, ...cell.velocity.map((value, axis) => value - velocity[axis]));
    expect(errorNorms(simulation, errorOf)[2]).toBeLessThan(1e-10);
  });
});
