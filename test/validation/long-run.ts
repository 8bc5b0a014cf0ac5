// node test/validation/long-run.ts, after `npm run build`, with a display. Watches 20,000 steps of a mesh that never
// stops changing in the desktop app, and checks that memory does not grow.
import { setTimeout } from 'node:timers/promises';
import { readHistory } from '../../solver/results/storage/history.ts';
import { median } from '../bench/report.ts';
import { openCase, writeCase } from '../e2e/cases.ts';
import { launch } from '../e2e/driver.ts';
import { allSides } from '../support/simulate.ts';

const STEPS = 20_000;
/** Of a process's size, between the second quarter of the run and the last. The first is left for warming up. */
const MOST_GROWTH = 0.05;

// A dense drop goes round and round a periodic channel, and the fine blocks follow it.
const drop = { shape: { type: 'sphere', center: [1, 0.5], radius: 0.3 }, density: 10, pressure: 1, velocity: [3, 0] };
const source = {
  version: 1,
  domain: { min: [0, 0], max: [12, 1], cells: [192, 16] },
  flow: { type: 'regions', density: 1, pressure: 1, velocity: [3, 0], regions: [drop] },
  boundaries: allSides('periodic', 2),
  refinement: { levels: 1 },
  stop: { steps: STEPS },
  output: { checkpointSteps: 1000 },
};

const app = await launch('Electron');
const debuggerSession = await app.page.context().newCDPSession(app.page);

async function reading() {
  await debuggerSession.send('HeapProfiler.collectGarbage');
  const { usedSize } = await debuggerSession.send('Runtime.getHeapUsage');
  const processes = await app.main.evaluate(({ app }) => app.getAppMetrics());
  const sizeOf = (isIt) => 1024 * processes.find(isIt).memory.workingSetSize;
  const bytes = {
    'The solver’s process': sizeOf(({ name }) => name === 'Kerf solver'),
    'The page’s process': sizeOf(({ type }) => type === 'Tab'),
    'The GPU process': sizeOf(({ type }) => type === 'GPU'),
    'The main process': sizeOf(({ type }) => type === 'Browser'),
  };
  return { step: await app.fact('Steps'), shown: await app.shownStep(), pageHeap: usedSize, bytes };
}

await openCase(app, writeCase(app, 'drop', source));
await app.click('Start');
const readings = [];
do {
  await setTimeout(1000);
  readings.push(await reading());
} while (await app.button('Stop').isVisible());
const history = readHistory(`${app.folder}/drop-1.kerf-run`);
await app.close();

const inQuarter = (quarter) => readings.filter(({ step }) => Math.floor((4 * step) / STEPS) === quarter);
const [early, late] = [inQuarter(1), inQuarter(3)];
const growthOf = (read) => [early, late].map((some) => median(some.map(read)));
const regrids = history.filter(({ cells }, n) => n > 0.75 * STEPS && cells !== history[n - 1].cells).length;
const pictures = new Set(late.map(({ shown }) => shown)).size;
console.log(`${history.length} steps. In the last quarter: ${regrids} changes of mesh, ${pictures} pictures or more.`);

let isSound = history.length === STEPS && regrids > 0 && pictures > 1;
for (const name of Object.keys(readings[0].bytes)) {
  const [before, after] = growthOf(({ bytes }) => bytes[name]);
  const isLevel = after <= (1 + MOST_GROWTH) * before;
  console.log(
    `${name}: ${(before / 1e6).toFixed(0)} MB, then ${(after / 1e6).toFixed(0)} MB${isLevel ? '' : '. GREW'}`,
  );
  isSound &&= isLevel;
}
const [heap, steps] = [growthOf(({ pageHeap }) => pageHeap), growthOf(({ step }) => step)];
console.log(`The page holds ${((heap[1] - heap[0]) / (steps[1] - steps[0])).toFixed(0)} bytes a step for its plots.`);
process.exitCode = isSound ? 0 : 1;
