import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { diamondCase, exactDiamond } from '../validation/cases/sharp-bodies.ts';
import { leave, openCase, writeCase } from './cases.ts';
import { type Driver, launch, numberIn } from './driver.ts';

describe('sweeps and error bars', () => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch('Chromium');
    await openCase(app, writeCase(app, 'diamond', diamondCase(32, 4)));
    // On so few cells, threads only wait for each other.
    await app.tab('Run');
    await app.expand('Saving and cores');
    await app.page.getByRole('combobox', { name: 'Cores' }).selectOption({ index: 0 });
  });
  afterAll(() => app.close());

  const rowOf = (name: string) => app.page.locator('.figures tr', { hasText: name }).first();
  const numbersOf = async (name: string) => (await rowOf(name).locator('td').allInnerTexts()).map(numberIn);
  const shownRow = () => app.page.locator('.figures [aria-current=true] th').innerText();

  async function photograph(name: string) {
    await app.click('Dismiss');
    for (const theme of ['first', 'second']) {
      await app.page.screenshot({ path: join('test-results', `${name}-${theme}-theme.png`) });
      await app.click('Switch theme');
    }
  }

  test('a sweep refuses an empty range, stops and goes on, and a click on a point opens its flow', async () => {
    await app.tab('Sweep');
    await app.type('Angles of attack', '8:0:4');
    await app.page.getByRole('alert').getByText('which is empty').waitFor();
    await app.type('Angles of attack', '0:8:4');
    await app.type('Mach numbers', '2, 3');
    await app.click('Start the sweep');
    await app.click('Stop');
    await app.click('Continue the sweep');
    await expect.poll(app.notice, { timeout: 120_000 }).toContain('The sweep has finished.');
    const [, lift] = await numbersOf('Mach 2, α 4°');
    expect(lift / exactDiamond(4).lift).toBeCloseTo(1, 1);
    await expect.poll(shownRow).toBe('Mach 3, α 8°');

    // The greatest lift is in the plot's top right corner, inside its margins.
    const plot = app.page.getByRole('img', { name: /^Lift against/ }).locator('.u-over');
    const { width, height } = await plot.boundingBox();
    await plot.click({ position: { x: 0.93 * width, y: 0.07 * height } });
    await expect.poll(shownRow).toBe('Mach 2, α 8°');
    await app.tab('Run');
    const steps = await app.fact('Steps');
    await expect.poll(app.shownStep).toBe(steps);
    await app.tab('Sweep');
    await photograph('sweep');
  });

  test('a sweep over lifts finds their angles, draws the drag polar, and reopens asking for lifts', async () => {
    await app.type('Mach numbers', '2');
    await app.radio('Lifts');
    await app.type('Lift coefficients', `0, ${exactDiamond(4).lift.toFixed(3)}`);
    await app.click('Start the sweep');
    await expect.poll(app.notice, { timeout: 120_000 }).toContain('The sweep has finished.');
    expect((await numbersOf('lift 0.'))[0]).toBeCloseTo(4, 0);
    const polar = app.page.getByRole('img', { name: 'Drag polar' }).locator('.u-over');
    const { width, height } = await polar.boundingBox();
    await polar.click({ position: { x: 0.15 * width, y: 0.9 * height } });
    await expect.poll(shownRow).toBe('Mach 2, lift 0');
    expect(readFileSync(await app.downloading(() => app.click('Report')), 'utf8')).toContain('<img alt="Drag polar');
    const listed = app.page.locator('.run-list > li > .list-item .grow');
    await expect
      .poll(() => listed.allInnerTexts())
      .toEqual([
        expect.stringMatching(/^Sweep 2\s+Mach 2, lift 0 to 0\.\d+$/),
        expect.stringMatching(/^Sweep 1\s+Mach 2 to 3, α 0° to 8°$/),
      ]);

    await leave(app);
    await app.opening(join(app.folder, 'diamond-sweep-2.kerf-run'), () => app.click('Open run…'));
    expect(await app.box('Lift coefficients').inputValue()).toMatch(/^0, 0\./);
  });

  test('one click gives a bar that holds the exact drag, and its folder opens again', async () => {
    await app.tab('Run');
    await app.expand('Error bars');
    await app.click('Estimate the error');
    await expect.poll(app.notice, { timeout: 120_000 }).toContain('The study has finished.');
    const [[drag], [bar]] = [await numbersOf('Value'), await numbersOf('Error bar')];
    expect(Math.abs(drag - exactDiamond(4).drag)).toBeLessThan(bar);
    expect(bar).toBeLessThan(0.05 * drag);
    await expect.poll(shownRow).toBe('Fine');
    await photograph('study');

    await leave(app);
    const folder = readdirSync(app.folder).find((name) => name.includes('study'));
    await app.opening(join(app.folder, folder), () => app.click('Open run…'));
    await expect.poll(shownRow).toBe('Fine');
    expect((await numbersOf('Value'))[0]).toBe(drag);
    expect(app.faults).toEqual([]);
  });
});
