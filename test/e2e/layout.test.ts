import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCase, SMALL_CASE, writeCase } from './cases.ts';
import { type Driver, launch } from './driver.ts';

const STAGES = ['Geometry', 'Flow', 'Mesh', 'Run', 'Results', 'Sweep'];

/** Runs in the page. */
function layoutFaults(): string[] {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
  const nameOf = (element) => element.ariaLabel || element.labels?.[0]?.textContent || element.textContent;
  const controls = shown('button, input, select, textarea, [role=slider], [role=img]');
  const options = shown('.panel :is(input, select, textarea, [role=radiogroup])');
  const containers = shown('.panel, .panel .button, .row, .segments, .stages, .monitors header, .top-bar, .start-page');
  const overlays = shown('.view-buttons, .compass, .legends, .point-card').map((each) => each.getBoundingClientRect());
  const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  return [
    ...controls.filter((each) => !nameOf(each)?.trim()).map((each) => `unlabelled: ${each.outerHTML}`),
    ...options.filter((each) => !each.closest('[data-help]')).map((each) => `no help: ${nameOf(each)}`),
    ...containers
      .filter((each) => each.scrollWidth > each.clientWidth + 1)
      .map((each) => `clipped: ${each.textContent}`),
    ...overlays.filter((a) => overlays.some((b) => overlap(a, b))).map(({ x, y }) => `overlap at ${x}, ${y}`),
  ];
}

describe('the layout', () => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch('Chromium');
    await openCase(
      app,
      writeCase(app, 'ball', { ...SMALL_CASE, stop: { steps: 40 }, probes: [{ name: 'Nose', at: [-0.6, 0, 0] }] }),
    );
    await app.click('Start');
    await app.phase('finished');
    await app.click('Dismiss');
  });
  afterAll(() => app.close());

  test.each([
    [1280, 720],
    [1920, 1080],
  ])('at %i × %i has nothing clipped, overlapping or unlabelled', async (width, height) => {
    await app.resize(width, height);
    for (const theme of ['light', 'dark']) {
      for (const stage of STAGES) {
        await app.tab(stage);
        if (stage === 'Run') await app.page.locator('[data-step]').waitFor();
        await app.page.screenshot({ path: join('test-results', `${width}-${theme}-${stage.toLowerCase()}.png`) });
        await app.page
          .locator('details')
          .evaluateAll((sections) => sections.map((each) => each.setAttribute('open', '')));
        expect(await app.page.evaluate(layoutFaults)).toEqual([]);
      }
      await app.click('Switch theme');
    }
  });
});
