import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { leave, SMALL_CASE, writeCase } from './cases.ts';
import { type Driver, HOST_NAMES, launch, numberIn } from './driver.ts';
import { shareChanged, shareColored, shareNear } from './pixels.ts';

const NAME = '<img src=x> & "ball"';
const PROBE = '=1+1,"<b>"';
const CASE = {
  ...SMALL_CASE,
  name: NAME,
  refinement: { levels: 1, shocks: false, contacts: false },
  stop: { time: 0.008 },
  output: { frameInterval: 0.002 },
  probes: [{ name: PROBE, at: [-1.15, 1.2, 0] }],
};

describe.each(HOST_NAMES)('a run that the command line finished, in %s', (hostName) => {
  let app: Driver;
  let folder: string;
  let summary: { steps: number; coefficients: { drag: number }; totalDrag: { value: number } };

  const open = async () => {
    await app.opening(folder, () => app.click('Open run…'));
    await app.page.locator(`[data-step="${summary.steps}"]`).waitFor();
  };
  const legendOf = (title) => app.page.getByRole('img', { name: `${title} from` }).getAttribute('aria-label');
  const exported = (name) => app.downloading(() => app.click(name));
  const rowsOf = (path) => readFileSync(path, 'utf8').trim().split('\r\n');

  beforeAll(async () => {
    app = await launch(hostName);
    folder = join(app.folder, 'ball.kerf-run');
    const path = writeCase(app, 'ball', CASE);
    const words = ['dist/node/kerf.cjs', 'run', path, '--out', folder, '--threads', '1', '--json'];
    summary = JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8', stdio: 'pipe' }));
    rmSync(path);
    await open();
  });
  afterAll(() => app.close());

  test('opens with its loads, and names stay text', async () => {
    expect(Number(await app.headline('Total drag'))).toBeCloseTo(summary.totalDrag.value, 1);
    expect(await app.page.locator('.title').innerText()).toBe(NAME);
    expect(await app.page.locator('.marker').innerText()).toBe(PROBE);
  });

  test('a fixed range gives the free stream the colour that the legend promises', async () => {
    await app.expand('Colours');
    await app.select('Colour map', 'Grey');
    await app.radio('Fixed');
    await app.type('Lowest', 0);
    await app.type('Highest', 8);
    await expect.poll(() => legendOf('Mach number')).toBe('Mach number from 0 to 8');
    await expect.poll(async () => shareNear(await app.pixels(), [64, 64, 64])).toBeGreaterThan(0.05);
    await app.radio('Automatic');
  });

  test('every field can be shown', async () => {
    const field = app.page.getByRole('combobox', { name: 'Field', exact: true });
    const labels = await field.locator('option').allInnerTexts();
    expect(labels).toHaveLength(14);
    for (const label of labels) {
      await field.selectOption({ label });
      await app.page.locator(`.legends [aria-label^="${label}"]`).first().waitFor();
    }
    await app.select('Field', 'Mach number');
  });

  test.each([
    ['Mesh lines', 'sliceMesh'],
    ['Contour lines', 'sliceContours'],
    ['Shock surface', 'shockSurface'],
    ['Iso-surface', 'isoSurface'],
    ['Streamlines', 'streamlines'],
    ['Cut cells', 'cutCells'],
    ['Block outlines', 'blocks'],
  ])('draws: %s', async (label, layer) => {
    // The wall would hide what lies close to it.
    if (layer === 'isoSurface') await app.toggle('Wall');
    await expect
      .poll(async () => (await app.layers()).includes('wall'))
      .toBe(await app.page.getByRole('checkbox', { name: 'Wall' }).isChecked());
    const before = await app.pixels();
    await app.toggle(label);
    await expect.poll(app.layers).toContain(layer);
    await expect.poll(async () => shareChanged(before, await app.pixels())).toBeGreaterThan(0.002);
    await app.toggle(label);
    await expect.poll(app.layers).not.toContain(layer);
  });

  test('a click gives the values at a point, and the slice can be moved', async () => {
    await app.click('Side');
    const { width } = await app.viewport.boundingBox();
    // Upstream of the bow shock, and above the body.
    await app.viewport.click({ position: { x: width / 2 - 190, y: 14 } });
    await expect.poll(() => app.fact('Mach number')).toBeCloseTo(2, 2);
    expect(await app.fact('Density')).toBeCloseTo(1.4, 2);
    await app.click('Close the values');

    await app.click('Oblique');
    await app.type('Slice position', -1.2);
    await expect.poll(async () => numberIn((await legendOf('Mach number')).split('from')[1])).toBeGreaterThan(1);
    await app.page.getByRole('slider', { name: 'Slice', exact: true }).press('ArrowRight');
    expect(Number(await app.box('Slice position').inputValue())).toBeGreaterThan(-1.2);
    await app.type('Slice position', '');
  });

  test('the time slider and playback', async () => {
    await app.page.getByRole('slider', { name: 'Time' }).press('Home');
    await expect.poll(app.shownStep).toBeLessThan(summary.steps / 2);
    await app.click('Play');
    await expect.poll(app.shownStep).toBe(summary.steps);
    expect(await app.page.getByLabel('Time shown').innerText()).toContain('8 ms');
  });

  test('each plot exports as CSV', async () => {
    const forces = rowsOf(await exported('CSV'));
    expect(forces).toHaveLength(summary.steps + 1);
    expect(Number(forces.at(-1).split(',')[1])).toBe(summary.coefficients.drag);

    await app.tab('Probes');
    expect(rowsOf(await exported('CSV'))[0]).toBe('"Time (s)","Pressure at =1+1,""<b>"" (Pa)"');
    await app.select('Probed quantity', 'Mach number');
    expect(Number(rowsOf(await exported('CSV'))[1].split(',')[1])).toBeCloseTo(2, 6);
    await app.tab('Line');
    expect(Number(rowsOf(await exported('CSV'))[1].split(',')[1])).toBeCloseTo(2, 3);
    await app.tab('Wall section');
    const cps = rowsOf(await exported('CSV'))
      .slice(1)
      .map((row) => Number(row.split(',')[1]));
    // Rayleigh's pitot formula gives 1.657 at Mach 2.
    expect(Math.abs(Math.max(...cps) / 1.657 - 1)).toBeLessThan(0.15);
  });

  test('the picture, the animation, the report and the files for ParaView', async () => {
    await app.select('Colour map', 'Viridis');
    const picture = PNG.sync.read(readFileSync(await exported('Picture')));
    expect(picture.width).toBeGreaterThan(800);
    expect(shareColored(picture)).toBeGreaterThan(0.3);

    const video = new Input({
      source: new BufferSource(readFileSync(await exported('Animation'))),
      formats: ALL_FORMATS,
    });
    const track = await video.getPrimaryVideoTrack();
    const frames = Number(await app.page.getByRole('slider', { name: 'Time' }).getAttribute('max')) + 1;
    expect(frames).toBeGreaterThanOrEqual(4);
    expect([track.codedWidth, (await track.computePacketStats()).packetCount]).toEqual([picture.width, frames]);

    const report = readFileSync(await exported('Report'), 'utf8');
    expect(report).toContain('<h1>&#60;img src=x&#62; &#38; &#34;ball&#34;</h1>');
    expect(report.match(/<img [^>]*src="data:image\/png/g)).toHaveLength(5);
    expect(report).toContain(summary.coefficients.drag.toFixed(4));
    expect(report).toContain('<th>Position of probe 1</th><td>-1.15, 1.2, 0 m');

    await app.click('ParaView');
    await app.page.getByRole('menuitem', { name: 'The last frame' }).click();
    await expect.poll(app.notice).toContain(join(folder, 'paraview'));
    const endings = readdirSync(join(folder, 'paraview'), { recursive: true }).map((name) => name.slice(-4));
    expect(endings).toEqual(expect.arrayContaining(['.vtu', '.vtp', '.pvd']));
    expect(app.faults).toEqual([]);
  });

  // Both hosts run the same page, so once is enough.
  test.runIf(hostName === 'Chromium')(
    'fifty rounds of opening and closing leave no vtk.js objects behind',
    async () => {
      const devTools = await app.page.context().newCDPSession(app.page);
      async function countVtkObjects() {
        const { result } = await devTools.send('Runtime.evaluate', {
          expression: 'Object.prototype',
          objectGroup: 'count',
        });
        const { objects } = await devTools.send('Runtime.queryObjects', {
          prototypeObjectId: result.objectId,
          objectGroup: 'count',
        });
        const functionDeclaration = `function () {
        return this.filter((each) => { try { return Object.hasOwn(each, 'getClassName'); } catch { return false; } }).length;
      }`;
        const counted = await devTools.send('Runtime.callFunctionOn', {
          objectId: objects.objectId,
          functionDeclaration,
        });
        await devTools.send('Runtime.releaseObjectGroup', { objectGroup: 'count' });
        return counted.result.value;
      }
      const reopen = async () => {
        await leave(app);
        await open();
      };

      await app.resize(1000, 620);
      await reopen();
      await app.pixels();
      const before = await countVtkObjects();
      expect(before).toBeGreaterThan(20);
      for (let round = 0; round < 50; round++) await reopen();
      await app.pixels();
      expect(await countVtkObjects()).toBeLessThanOrEqual(before);

      // Nor do new pictures in one scene, as in a live run.
      await app.click('Play');
      await app.button('Pause').waitFor();
      await app.button('Play').waitFor();
      await app.pixels();
      expect(await countVtkObjects()).toBeLessThanOrEqual(before);
    },
  );
});
