import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openWindow } from './window.ts';

const DISC = {
  version: 1,
  name: '../a disc',
  bodies: [{ type: 'sphere', center: [0, 0], radius: 0.5 }],
  domain: { min: [-2, -2], max: [2, 2], cells: [32, 32] },
  flow: { type: 'freestream', mach: 2 },
};
const ENDLESS = { source: { ...DISC, stop: { steps: 1e9 } }, threads: 1 };
const SLICE = { type: 'slice', field: 'mach', plane: { origin: [0, 0, 0], normal: [0, 0, 1] } };

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const runsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.kerf-run'));

test('a run can be watched, stopped and continued, and its history has no gaps', async () => {
  const { events, call, status } = openWindow();
  await call('start', ENDLESS);
  await expect(call('start', ENDLESS)).rejects.toThrow('Stop it first');
  await eventually(() => status().progress).toBeDefined();

  const captured = await call('captureFrame');
  const { moment, pictures } = await call('drawPictures', { frame: 'live', requests: [SLICE] });
  expect(moment).toEqual(captured);
  expect(pictures[0].surface.range[0]).toBeLessThan(1);
  // A view of shared memory would break the desktop app's port.
  expect(pictures[0].surface.points.buffer).toBeInstanceOf(ArrayBuffer);

  await call('stop');
  await eventually(() => status().phase).toBe('stopped');
  const { steps } = status().summary;
  expect(status().frames.at(-1).step).toBe(steps);
  expect(await call('captureFrame')).toBeUndefined();

  await call('resume', { threads: 2 });
  await eventually(async () => (await call('captureFrame'))?.step).toBeGreaterThan(steps);
  await call('stop');
  await eventually(() => status().phase).toBe('stopped');
  await call('greet');
  const history = events.at(-1).samples.map(({ step }) => step);
  expect(history).toEqual(Array.from({ length: status().summary.steps }, (_, index) => index + 1));
});

test('each start has a new folder, which opens as it was left', async () => {
  const { home, call, status } = openWindow();
  for (const steps of [3, 5]) {
    await call('start', { source: { ...DISC, stop: { steps } }, threads: 1 });
    await eventually(() => status().phase).toBe('finished');
  }
  expect(runsIn(home)).toEqual(['a-disc-1.kerf-run', 'a-disc-2.kerf-run']);
  await call('openRun', { path: 'a-disc-1.kerf-run' });
  expect(status()).toMatchObject({ phase: 'finished', summary: { steps: 3 } });
  expect((await call('drawPictures', { frame: 3, requests: [] })).moment.step).toBe(3);
});

test('closing the service stops its run at a checkpoint', async () => {
  const { home, service, call, status } = openWindow();
  await call('start', ENDLESS);
  await eventually(() => status().phase).toBe('running');
  await service.close();
  expect(JSON.parse(readFileSync(join(home, runsIn(home)[0], 'summary.json'), 'utf8')).status).toBe('stopped');
});
