import { expect, test } from 'vitest';
import { simulate, wallOf } from '../support/simulate.ts';

// The front of a sphere in potential flow has Cp = 1 − (9/4)·sin²θ, at any slow speed.
function roundSphere(mach, scheme) {
  const { simulation, summary } = simulate({
    axisymmetric: true,
    bodies: [{ type: 'sphere', center: [0, 0], radius: 1 }],
    domain: { min: [-4, 0], max: [4, 4], cells: [64, 32] },
    flow: { type: 'freestream', mach },
    scheme,
    stop: { tolerance: 0.05 },
  });
  const { density, velocity, pressure } = simulation.field.setup.ambient;
  const errors = wallOf(simulation)
    .filter(({ at }) => at[0] < -0.2)
    .map((facet) => (facet.pressure - pressure) / (0.5 * density * velocity[0] ** 2) - (1 - 2.25 * facet.at[1] ** 2));
  return { summary, error: Math.hypot(...errors) / Math.sqrt(errors.length) };
}

test('a sphere has the potential flow’s pressure, in as few steps at Mach 0.02 as at Mach 0.2', () => {
  const [slow, fast] = [0.02, 0.2].map((mach) => roundSphere(mach));
  // On eight cells to the radius. Cp runs from 1 to −1.25.
  expect(Math.max(slow.error, fast.error)).toBeLessThan(0.05);
  expect(roundSphere(0.02, { lowMach: 'off' }).error).toBeGreaterThan(4 * slow.error);
  expect(slow.summary.steps).toBeLessThan(1.3 * fast.summary.steps);
  expect(slow.summary.totals.final.mass / slow.summary.totals.initial.mass).toBeCloseTo(1, 4);
});

test('a back pressure that no supersonic jet can meet drives a shock into a nozzle', () => {
  const exitOf = (backPressure) =>
    simulate({
      bodies: [
        {
          type: 'polygon',
          points: [
            [-1, 0.2],
            [0.3, 0.1],
            [1.1, 0.2],
            [1.1, 1],
            [-1, 1],
          ],
        },
      ],
      domain: { min: [0, 0], max: [1, 0.2], cells: [80, 4] },
      boundaries: { yMin: 'reflective', yMax: 'reflective' },
      flow: { type: 'reservoir', pressure: 4e5, temperature: 288, backPressure },
      probes: [{ name: 'exit', at: [0.99, 0.08] }],
      stop: { time: 0.04 },
    }).summary.probes.exit;
  // The probe is at 1.86 times the throat's area. There an isentropic jet is at Mach 2.117 and has 0.1065 of the
  // reservoir's pressure, which a standing shock would raise to 0.54.
  const [free, shocked] = [1e5, 2.8e5].map(exitOf);
  expect(Math.abs(free.pressure / (0.1065 * 4e5) - 1)).toBeLessThan(0.02);
  expect(Math.abs(shocked.pressure / 2.8e5 - 1)).toBeLessThan(0.02);
  expect(shocked.velocity[0]).toBeLessThan(Math.sqrt((1.4 * shocked.pressure) / shocked.density));
});
