import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { saveStl, sphereSurface } from '../support/surfaces.ts';
import { type Driver, launch } from './driver.ts';

let app: Driver;
beforeAll(async () => {
  app = await launch('Chromium');
});
afterAll(() => app.close());

test('a ball that lies off the axis is offered an axisymmetric run, and shown revolved', async () => {
  const path = saveStl(sphereSurface([1, 2, 3], 0.5, 5000), join(app.folder, 'ball.stl'));
  await app.importing([path], () => app.click('Import geometry…'));
  await app.toggle('Axisymmetric');
  await app.tab('Flow');
  await app.type('Mach number', 3);
  await app.tab('Mesh');
  await app.expand('Cells and refinement');
  await app.type('Base cells x', 112);
  await app.type('Base cells y', 64);
  await app.click('Start');
  await app.phase('finished');
  await app.tab('Results');
  await expect.poll(app.layers).toEqual(expect.arrayContaining(['wall', 'slice']));

  // Half of ρu² on the ball's whole face, at a drag coefficient near 1.
  const unitForce = 0.7 * 9 * 101325 * Math.PI * 0.25;
  await app.tab('Run');
  expect(await app.factText('Inviscid drag force')).toMatch(/ kN$/);
  expect((1000 * (await app.fact('Inviscid drag force'))) / unitForce).toBeCloseTo(0.97, 1);

  await app.tab('Results');
  const revolved = await app.pixels();
  expect(await app.button('Oblique').count()).toBe(1);
  await app.toggle('Revolved');
  await expect.poll(() => app.button('Oblique').count()).toBe(0);
  expect((await app.pixels()).data.equals(revolved.data)).toBe(false);
  expect(app.faults).toEqual([]);
});
