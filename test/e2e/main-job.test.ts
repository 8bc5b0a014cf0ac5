import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { capsuleSurface, saveStl } from '../support/surfaces.ts';
import { type Driver, HOST_NAMES, launch, numberIn } from './driver.ts';
import { shareChanged, shareColored } from './pixels.ts';

describe.each(HOST_NAMES)('from an STL file to a shock, in %s', (hostName) => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch(hostName);
  });
  afterAll(() => app.close());

  const runFolders = () => readdirSync(app.folder).filter((name) => name.endsWith('.kerf-run'));
  const summaryOf = (run) => JSON.parse(readFileSync(join(app.folder, run, 'summary.json'), 'utf8'));

  test('imports a file in millimetres and says what it guessed', async () => {
    const path = saveStl(capsuleSurface(5000), join(app.folder, '..', 'capsule.stl'));
    await app.importing([path], () => app.click('Import geometry…'));
    await expect.poll(() => app.factText('Size')).toMatch(/ × 5 × 5 m$/);
    await app.click('Wide end first');
    expect(await app.page.getByRole('note').allInnerTexts()).toEqual([expect.stringContaining('guessed millimetres')]);
    await expect.poll(app.layers).toEqual(['body0', 'stream']);
  });

  test('starts, and the steps advance and the picture changes', async () => {
    await app.tab('Flow');
    await app.type('Mach number', 3);
    await app.type('Angle of attack', 10);
    await app.tab('Mesh');
    await app.expand('Cells and refinement');
    for (const axis of 'xyz') await app.type(`Base cells ${axis}`, 40);
    await app.tab('Run');
    // It must not end by itself before it is stopped.
    await app.type('After', 1e6);
    await app.click('Start');

    await expect.poll(app.layers).toEqual(expect.arrayContaining(['slice', 'wall']));
    const [firstStep, firstPixels] = [await app.shownStep(), await app.pixels()];
    expect(shareColored(firstPixels)).toBeGreaterThan(0.3);
    await expect.poll(app.shownStep).toBeGreaterThan(firstStep + 10);
    await expect.poll(async () => shareChanged(firstPixels, await app.pixels())).toBeGreaterThan(0.02);
    await app.page.getByRole('img', { name: /^Pressure \(Pa\) from/ }).waitFor();
    await app.page.getByRole('img', { name: /^Inviscid drag.* against Time/ }).waitFor();
  });

  test('stops at a checkpoint, and continues from it', async () => {
    await app.click('Stop');
    await app.phase('stopped');
    const stopped = summaryOf('capsule-1.kerf-run');
    expect(stopped.status).toBe('stopped');
    expect(await app.fact('Steps')).toBe(stopped.steps);
    await expect.poll(app.shownStep).toBe(stopped.steps);

    await app.click('Continue');
    await expect.poll(app.shownStep).toBeGreaterThan(Math.max(stopped.steps + 5, 80));
    await app.click('Stop');
    await app.phase('stopped');
    expect(runFolders()).toEqual(['capsule-1.kerf-run']);

    // Rayleigh's pitot pressure at Mach 3 is 12.06 times the stream's.
    const { range, coefficients } = summaryOf('capsule-1.kerf-run');
    expect(numberIn((await app.factText('Pressure at the end')).split('to')[1])).toBe(Math.round(range.pressure[1]));
    expect(Math.abs(range.pressure[1] / 101325 / 12.06 - 1)).toBeLessThan(0.15);
    expect(await app.headline('Inviscid drag')).toBe(coefficients.drag.toFixed(4));
  });

  test('a second run has a folder of its own', async () => {
    const first = summaryOf('capsule-1.kerf-run');
    await app.type('After', 3);
    await app.click('Start');
    await app.phase('finished');
    expect(await app.notice()).toContain('capsule has finished');
    expect(summaryOf('capsule-2.kerf-run').steps).toBe(3);
    expect(summaryOf('capsule-1.kerf-run')).toEqual(first);
  });

  test('a reloaded page finds its run still going', async () => {
    await app.type('After', 1e6);
    await app.click('Start');
    await app.phase('running');
    app.page.once('dialog', (dialog) => dialog.accept());
    await app.page.reload();
    await app.phase('running');
    await expect.poll(app.shownStep).toBeGreaterThan(0);
    await app.click('Stop');
    await app.phase('stopped');
  });

  test('made no request beyond its own files, and logged no error', () => {
    expect(app.faults).toEqual([]);
  });
});
