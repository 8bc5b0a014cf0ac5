import fc from 'fast-check';
import { expect, test } from 'vitest';
import { carriedOver } from '../../solver/driver/warm-start.ts';
import { scratchFolder } from '../unit/storage/support.ts';
import { runSeriesInFolder } from '../validation/runs.ts';

const GAS = { gamma: 1.4, gasConstant: 287 };
const streamAt = (mach, angle = 0) => ({
  density: 1.4,
  pressure: 1,
  velocity: [mach * Math.cos(angle), mach * Math.sin(angle), 0],
});

test('gas that is carried over to another stream stays positive, and the stream itself becomes the new one', () => {
  const ratio = fc.double({ min: 1e-8, max: 1e3, noNaN: true });
  fc.assert(
    fc.property(ratio, ratio, (density, pressure) => {
      const gas = carriedOver({ density, pressure, velocity: [1, 1, 0] }, streamAt(2), streamAt(3, 0.1), GAS);
      return gas.density > 0 && gas.pressure > 0;
    }),
  );
  const stored = { ...streamAt(2), density: Math.fround(1.4) };
  expect(carriedOver(stored, streamAt(2), streamAt(3, 0.1), GAS)).toEqual(streamAt(3, 0.1));
});

test('a warm start settles on the drag of a cold one, in fewer steps', async () => {
  const nose = {
    version: 1,
    bodies: [{ type: 'sphere', center: [0, 0], radius: 0.5 }],
    domain: { min: [-1.25, 0], max: [0, 2], cells: [20, 32] },
    boundaries: { yMin: 'reflective' },
    flow: { type: 'freestream', mach: 3 },
    stop: { tolerance: 0.001 },
  };
  const secondOf = async (mach) => {
    const request = { kind: 'sweep', ranges: { mach } };
    return (await runSeriesInFolder(nose, scratchFolder(), { threads: 1, request })).points.at(-1);
  };
  const [warm, cold] = [await secondOf('3,3.25'), await secondOf('3.25')];
  expect(Math.abs(warm.drag / cold.drag - 1)).toBeLessThan(0.001);
  expect(warm.steps).toBeLessThan(0.8 * cold.steps);
});
