// How quickly the Electron window answers. Importing this runs it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { leave, openCase, writeCase } from '../e2e/cases.ts';
import { launch } from '../e2e/driver.ts';
import { capsuleSurface, saveStl } from '../support/surfaces.ts';
import { print } from './report.ts';

const PATIENCE_MS = 600_000;
const TWO_MILLION_CELLS = {
  version: 1,
  bodies: [{ type: 'sphere', center: [0, 0, 0], radius: 0.5 }],
  domain: { min: [-1.5, -2, -2], max: [2.5, 2, 2], cells: [128, 128, 128] },
  flow: { type: 'freestream', mach: 3 },
  stop: { steps: 1e6 },
};

const app = await launch('Electron');
app.page.setDefaultTimeout(PATIENCE_MS);

/**
 * Seconds from the next press of a key or button until `selector` matches and has been painted. The page keeps the
 * time, so the driver's own delays are left out.
 */
async function secondsUntil(selector: string, action: () => Promise<unknown>): Promise<number> {
  await app.page.evaluate((wanted) => {
    globalThis.timing = new Promise((resolve) => {
      let pressedAt: number | undefined;
      for (const type of ['pointerdown', 'keydown']) {
        addEventListener(
          type,
          ({ timeStamp }) => {
            pressedAt ??= timeStamp;
          },
          { once: true, capture: true },
        );
      }
      const check = () =>
        requestAnimationFrame(
          pressedAt && document.querySelector(wanted) ? () => resolve(performance.now() - pressedAt) : check,
        );
      check();
    });
  }, selector);
  await action();
  return (await app.page.evaluate(() => globalThis.timing)) / 1000;
}

function report(what: string, seconds: number, target?: number): void {
  const verdict = target === undefined ? '' : `  ${seconds <= target ? 'within' : 'MISSES'} ${target} s`;
  console.log(`  ${what.padEnd(48)}${seconds.toFixed(2).padStart(7)} s${verdict}`);
}

/** On Electron's own Node, since one V8 may be much quicker than another. */
function headlessSeconds(source: object, threads: number): number {
  const require = createRequire(import.meta.url);
  const given = JSON.stringify([source, join(app.folder, 'headless'), { threads }]);
  const script = `require(process.argv[1]).run(...${given}).then(({ seconds }) => console.log(seconds.solve))`;
  const words = ['-e', script, require.resolve('../../dist/node/library.cjs')];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', NO_COLOR: '1' };
  return Number(execFileSync(require('electron'), words, { env, encoding: 'utf8' }));
}

/** The solver's own seconds for a run that is watched, against the same run with no window. */
async function compareWithHeadless(): Promise<void> {
  const source = { ...TWO_MILLION_CELLS, stop: { steps: 400 } };
  await openCase(app, writeCase(app, 'watched', source));
  await app.click('Start');
  await app.phase('finished');
  const watched = JSON.parse(readFileSync(join(app.folder, 'watched-1.kerf-run', 'summary.json'), 'utf8'));
  await leave(app);
  const percent = 100 * (watched.seconds.solve / headlessSeconds(source, watched.threads) - 1);
  print('2 million cells: the live view slows the solver by, %', percent.toFixed(0), '10', percent <= 10);
}

try {
  await app.importing([saveStl(capsuleSurface(), join(app.folder, 'capsule.stl'))], () =>
    app.click('Import geometry…'),
  );
  await app.tab('Flow');
  await app.type('Mach number', 3);
  const firstField = await secondsUntil('[data-layers~="slice"]', () => app.click('Start'));
  const shownAt = performance.now();
  report('Capsule at Draft: Start to the first field', firstField, 5);
  await app.phase('finished');
  report('Capsule at Draft: Start to a settled drag', firstField + (performance.now() - shownAt) / 1000, 60);

  await openCase(app, writeCase(app, 'large', TWO_MILLION_CELLS));
  await app.click('Start');
  await app.page.locator('.viewport[data-step]:not([data-step="0"])').waitFor();
  report('2 million cells: another panel opens', await secondsUntil('[aria-label="Field"]', () => app.tab('Results')));
  // The plane then misses the body and its shock, so the legend shows when the new slice is there.
  await app.box('Slice position').fill('-1.9');
  const moved = await secondsUntil('[aria-label^="Mach number from 3 to"]', () =>
    app.box('Slice position').press('Enter'),
  );
  report('2 million cells: a moved slice redraws', moved, 1);
  const stopped = await secondsUntil('[data-phase^="stop"]', () => app.click('Stop'));
  report('2 million cells: Stop is acknowledged', stopped, 0.2);
  await app.phase('stopped');

  await compareWithHeadless();
} finally {
  await app.close();
}
