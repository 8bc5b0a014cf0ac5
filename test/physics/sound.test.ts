import { expect, test } from 'vitest';
import { simulate } from '../support/simulate.ts';
import { pulseLeftIn, randomVessel, seeded } from '../support/sound.ts';

const random = seeded(1);
const vessels = [
  [1, 2],
  [1, 6],
  [2, 3],
  [2, 5],
].flatMap(([dimension, width]) =>
  [0, 1, 2, 3].map((kind) => [dimension, width, randomVessel(random, dimension, width, kind)]),
);

test.each(vessels)('a pulse dies away in a vessel in %iD that is %i cells wide', (dimension, width, vessel) => {
  expect(pulseLeftIn(vessel, dimension, width, 100)[1]).toBeLessThan(0.2);
});

test('which it does not under the paper’s own scheme', () => {
  expect(pulseLeftIn({ type: 'box', min: [-3.05], max: [3.05] }, 1, 6, 100, { mergeBelow: 0 })[1]).toBeGreaterThan(10);
});

test('a wave that is advected past a sliver a hundred times does not grow', () => {
  const { range } = simulate({
    domain: { min: [0], max: [1], cells: [50], edgeFraction: 1e-3 },
    flow: { type: 'advection', velocity: [1], profile: { type: 'sine', amplitude: 1, wavelength: [1] } },
    stop: { time: 100 },
  }).summary;
  expect(range.density[1]).toBeLessThan(1);
  expect(range.density[1]).toBeGreaterThan(0.3);
});
