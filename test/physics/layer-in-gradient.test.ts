import { describe, expect, test } from 'vitest';
import { boundaryLayerOf } from '../../solver/boundary-layer/boundary-layer.ts';
import { march } from '../../solver/boundary-layer/march.ts';
import { TRANSITIONS } from '../../solver/boundary-layer/transition.ts';
import { viscosityOf } from '../../solver/gas/atmosphere.ts';

const COUNT = 800;
const ambient = { density: 1.2, velocity: [20, 0, 0], pressure: 1e5 };
const VISCOSITY = viscosityOf(290.3) / ambient.density;

/** The layer on a flat wall, under a slow stream whose speed is `speedAt(x)` times 20 m/s. */
function layerUnder(speedAt, length, transition) {
  const step = length / COUNT;
  const panels = Array.from({ length: COUNT }, (_, n) => {
    const speed = 20 * speedAt((n + 0.5) * step);
    const pressure = ambient.pressure + 0.6 * (20 ** 2 - speed ** 2);
    const gas = { ...ambient, velocity: [speed, 0, 0], pressure };
    return {
      at: [(n + 0.5) * step, 0, 0],
      normal: [0, 1, 0],
      area: step,
      length: step,
      level: 0,
      wallPressure: pressure,
      gas,
    };
  });
  const flow = {
    panels,
    ambient,
    gas: { gamma: 1.4, gasConstant: 287.053 },
    dimension: 2,
    spacing: [step, step, 1],
    stream: [1, 0, 0],
    copies: 1,
    mirrors: [],
    options: { transition, base: {} },
  };
  const course = { ...boundaryLayerOf(flow), interaction: undefined };
  return march(flow, course, TRANSITIONS[transition]).map((layer, n) => {
    const { density, speed } = course.edges[n];
    return { ...layer, x: panels[n].at[0], speed, theta: layer.deficit / (density * speed) };
  });
}

describe('a laminar layer', () => {
  test('separates from Howarth’s retarded stream where that has lost 12% of its speed', () => {
    const { x } = layerUnder((x) => 1 - x, 0.2, 'laminar').find(({ separation }) => separation === 1);
    expect(Math.abs(x / 0.1199 - 1)).toBeLessThan(0.06);
  });

  test('has Hiemenz’s thickness and shape near a stagnation point', () => {
    const { theta, shape } = layerUnder((x) => x, 1, 'laminar')[COUNT / 2];
    expect(Math.abs(theta / (0.2923 * Math.sqrt(VISCOSITY / 20)) - 1)).toBeLessThan(0.04);
    expect(Math.abs(shape / 2.216 - 1)).toBeLessThan(0.03);
  });
});

describe('a turbulent layer', () => {
  // Bradshaw (J. Fluid Mech. 29, 1967) measured layers in equilibrium under speeds that fall as a power of x.
  test.each([
    [-0.15, 1.4],
    [-0.255, 1.6],
  ])('under a speed that goes as x to the %d has a shape factor near %d', (power, measured) => {
    const { shape } = layerUnder((x) => Math.max(1, x / 0.3) ** power, 3, 'tripped').at(-20);
    expect(Math.abs(shape / measured - 1)).toBeLessThan(0.1);
  });

  test('leaves the wall gradually under a steeper rise of pressure, and its friction is never negative', () => {
    const layers = layerUnder((x) => 1 - 0.7 * x, 1, 'tripped');
    const steps = layers.slice(1).map(({ separation }, n) => separation - layers[n].separation);
    expect([layers[COUNT / 4].separation, layers.at(-1).separation]).toEqual([0, 1]);
    expect(Math.max(...steps)).toBeLessThan(0.2);
    expect(Math.min(...layers.map(({ frictionRatio }) => frictionRatio))).toBe(0);
  });
});
