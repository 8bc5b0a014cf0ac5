import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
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

test('a run with a damaged frame, history and summary opens, and says what is left out', async () => {
  const { home, call, status, events } = openWindow();
  await call('start', { source: { ...DISC, stop: { steps: 4 }, output: { frameInterval: 1e-9 } }, threads: 1 });
  await eventually(() => status().phase).toBe('finished');
  const inRun = (name) => join(home, runsIn(home)[0], name);
  const flipLastBit = (path, fromEnd) => {
    const bytes = readFileSync(path);
    bytes[bytes.length - fromEnd] ^= 1;
    writeFileSync(path, bytes);
  };
  truncateSync(inRun('frames/00000001.1-of-1.frame'), 2000);
  flipLastBit(inRun('frames/00000002.1-of-1.frame'), 100);
  flipLastBit(inRun('summary.json'), 10);
  writeFileSync(inRun('history.csv'), readFileSync(inRun('history.csv'), 'utf8').replace('\n2,', '\n2,1'));

  await call('openRun', { path: inRun('.') });
  expect(status().warnings).toEqual(
    ['summary.json is damaged', 'Step 1 is left out', '1 of its 4 rows'].map((words) => expect.stringContaining(words)),
  );
  expect(events.at(-1).samples.map(({ step }) => step)).toEqual([1, 3, 4]);
  await expect(call('drawPictures', { frame: 2, requests: [] })).rejects.toThrow('checksum is wrong');
  expect((await call('drawPictures', { frame: 3, requests: [] })).moment.step).toBe(3);

  await call('resume', { threads: 1 });
  await eventually(() => status().phase).toBe('finished');
  expect(status().warnings).toContainEqual(expect.stringContaining('1 of its 4 rows'));
});

test('closing the service stops its run at a checkpoint', async () => {
  const { home, service, call, status } = openWindow();
  await call('start', ENDLESS);
  await eventually(() => status().phase).toBe('running');
  await service.close();
  expect(JSON.parse(readFileSync(join(home, runsIn(home)[0], 'summary.json'), 'utf8')).status).toBe('stopped');
});
