import { describe, expect, test } from 'vitest';
import { DEFAULT_SCHEME } from '../../solver/case/defaults.ts';
import { Heap } from '../../solver/kernels/heap.ts';
import { loadKernels } from '../../solver/kernels/kernels.ts';
import { UNIT_AIR } from '../support/cases.ts';
import { solveRiemann } from '../support/riemann.ts';
import { allSides, cellsOf, errorNorms, simulate } from '../support/simulate.ts';

// Toro's five problems: ρ, u, p on each side, the end time, and p*, u*, ρ*L, ρ*R as his table prints them.
const PROBLEMS = [
  { left: [1, 0, 1], right: [0.125, 0, 0.1], time: 0.25, star: ['0.30313', '0.92745', '0.42632', '0.26557'] },
  { left: [1, -2, 0.4], right: [1, 2, 0.4], time: 0.15, star: ['0.00189', '0.00000', '0.02185', '0.02185'] },
  { left: [1, 0, 1000], right: [1, 0, 0.01], time: 0.012, star: ['460.894', '19.5975', '0.57506', '5.99924'] },
  { left: [1, 0, 0.01], right: [1, 0, 100], time: 0.035, star: ['46.0950', '-6.19633', '5.99242', '0.57511'] },
  {
    left: [5.99924, 19.5975, 460.894],
    right: [5.99242, -6.19633, 46.095],
    time: 0.035,
    star: ['1691.65', '8.68977', '14.2823', '31.0426'],
  },
].map((problem, n) => ({ ...problem, number: n + 1 }));

/** The mean error of density, as a share of the greatest density, in a tube along one axis. */
function tubeError({ left, right, time }, cells, { dimension = 1, axis = 0, riemann = 'auto' } = {}) {
  const vector = (along, across) => Array.from({ length: dimension }, (_, n) => (n === axis ? along : across));
  const gas = ([density, speed, pressure]) => ({ density, velocity: vector(speed, 0), pressure });
  const shape = { type: 'box', min: vector(-1, -1), max: vector(0.5, 2) };
  const { simulation, summary } = simulate({
    domain: { min: vector(0, 0), max: vector(1, 1), cells: vector(cells, 2) },
    flow: { type: 'regions', ...gas(right), regions: [{ shape, ...gas(left) }] },
    boundaries: allSides('transmissive', dimension),
    scheme: { riemann },
    stop: { time },
  });
  const exact = solveRiemann(left, right);
  const [mean] = errorNorms(simulation, ({ at, density }) => density - exact.densityAt((at[axis] - 0.5) / time));
  return mean / summary.range.density[1];
}

describe.each(PROBLEMS)("Toro's problem $number", (problem) => {
  test('the exact solver finds the star state to every printed digit', () => {
    const kernels = loadKernels({ equations: 'euler', gas: { gamma: 1.4 }, scheme: DEFAULT_SCHEME });
    const heap = new Heap(kernels);
    const result = heap.allocate(32);
    kernels.findStarState(result, ...problem.left, ...problem.right);
    const star = heap.doublesAt(result, 4);
    problem.star.forEach((printed, n) => {
      expect(Math.abs(star[n] - Number(printed))).toBeLessThanOrEqual(0.6 * 10 ** -printed.split('.')[1].length);
    });
    expect(star[0] / solveRiemann(problem.left, problem.right).pressure).toBeCloseTo(1, 9);
  });

  test.each(['auto', 'exact', 'hllc', 'hll'])('the profile converges with the %s solver', (riemann) => {
    const [coarse, fine] = [200, 800].map((cells) => tubeError(problem, cells, { riemann }));
    // A contact holds a limited second-order scheme to an order of 2/3, which is a factor of 2.5 here.
    expect(coarse / fine).toBeGreaterThan(2.5);
    expect(fine).toBeLessThan(0.005);
  });

  test('the profile along each axis of a 3D grid is that of the line', () => {
    const line = tubeError(problem, 400);
    for (const axis of [0, 1, 2]) expect(tubeError(problem, 400, { dimension: 3, axis }) / line).toBeCloseTo(1, 8);
  });
});

describe('the auto solver', () => {
  /** Quirk's test: a Mach 6 shock down a duct, with a little noise in one row of cells. Gives the greatest cross flow. */
  function crossFlow(riemann) {
    const behind = { density: 7.376, velocity: [4.861, 0], pressure: 41.83 };
    const noise = { shape: { type: 'box', min: [10, 8], max: [30, 9] }, density: 1.401, pressure: 1 };
    const { simulation } = simulate({
      domain: { min: [0, 0], max: [400, 16], cells: [400, 16] },
      flow: {
        type: 'regions',
        ...UNIT_AIR,
        regions: [noise, { shape: { type: 'box', min: [-1, -1], max: [5, 17] }, ...behind }],
      },
      boundaries: { ...allSides('reflective', 2), xMin: 'transmissive' },
      scheme: { riemann },
      stop: { time: 60 },
    });
    return Math.max(...[...cellsOf(simulation)].map(({ velocity }) => Math.abs(velocity[1])));
  }

  test('keeps a strong shock plane, where HLLC lets it break up', () => {
    expect(crossFlow('hllc')).toBeGreaterThan(0.1);
    expect(crossFlow('auto')).toBeLessThan(0.005);
  });

  test('keeps a standing slip line sharp, where HLL smears it', () => {
    const smearing = (riemann) => {
      const upper = {
        shape: { type: 'box', min: [-1, 0.5], max: [2, 2] },
        density: 10,
        velocity: [0.5, 0],
        pressure: 1,
      };
      const { simulation } = simulate({
        domain: { min: [0, 0], max: [1, 1], cells: [4, 20] },
        flow: { type: 'regions', density: 1, velocity: [2, 0], pressure: 1, regions: [upper] },
        boundaries: allSides('transmissive', 2),
        scheme: { riemann },
        stop: { time: 1 },
      });
      return errorNorms(simulation, ({ at, density }) => density - (at[1] > 0.5 ? 10 : 1))[2];
    };
    expect(smearing('auto')).toBeLessThan(1e-12);
    expect(smearing('hll')).toBeGreaterThan(1);
  });
});
