import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planSeries } from '../../../solver/driver/series-plan.ts';
import { createSeriesFolder, openSeriesFolder, readPoints } from '../../../solver/results/series/folder.ts';
import { measuresOf, prepareCase } from '../../../solver/service/cases/prepare.ts';
import { readResults, runAtLift, sweep } from '../../../solver/service/library.ts';
import { runSeries } from '../../../solver/service/runs/series.ts';
import { diamondCase, exactDiamond } from '../../validation/cases/sharp-bodies.ts';
import { scratchFolder } from '../storage/support.ts';

const source = diamondCase(16);
const lift = Number(exactDiamond(4).lift.toFixed(3));

test('a search that is stopped and resumed ends on the same flow, which has the lift that was asked for', async () => {
  const whole = await runAtLift(source, scratchFolder(), lift, { threads: 1 });
  expect(whole.summary.coefficients.lift / lift).toBeCloseTo(1, 2);
  expect(Math.abs(whole.alpha - 4)).toBeLessThan(0.4);
  expect((await readResults(whole.folder)).case.flow.alpha).toBe(whole.alpha);

  const [folder, prepared] = [scratchFolder(), prepareCase(source, '.')];
  const plan = planSeries(prepared, measuresOf(prepared.model), { kind: 'sweep', ranges: { lift: String(lift) } });
  createSeriesFolder(folder, plan, '.');
  const series = runSeries(folder, { threads: 1, onTrial: ({ alpha }) => alpha === 0 && series.stop() });
  expect((await series.done).status).toBe('stopped');
  const [waiting] = readPoints(folder, openSeriesFolder(folder));
  expect([waiting.targetLift, waiting.alpha, waiting.lift]).toEqual([lift, undefined, undefined]);

  const [point] = (await runSeries(folder, { threads: 1 }).done).points;
  expect(readPoints(folder, openSeriesFolder(folder))).toEqual([point]);
  expect((await readResults(join(folder, 'points', point.name))).summary.stateHash).toBe(whole.summary.stateHash);
  expect(readdirSync(join(folder, 'searches', point.name))).toEqual(['search.json']);
  const [names, cells] = readFileSync(join(folder, 'table.csv'), 'utf8')
    .split('\n')
    .map((row) => row.split(','));
  expect(['alpha', 'targetLift'].map((name) => Number(cells[names.indexOf(name)]))).toEqual([whole.alpha, lift]);
});

test('a lift that is reached only where a real wing has stalled comes with a warning, which is kept', async () => {
  const wing = {
    version: 1,
    bodies: [{ type: 'naca', digits: '0006' }],
    domain: { min: [-0.5, -0.75], max: [1.5, 0.75], cells: [48, 32] },
    flow: { type: 'freestream', mach: 0.5 },
    stop: { steps: 20 },
  };
  const folder = scratchFolder();
  const { points } = await sweep(wing, scratchFolder(), { alpha: [3, 12] }, { threads: 1 });
  const { warnings } = await sweep(wing, folder, { lift: points.map((point) => point.lift) }, { threads: 1 });
  const stalls = (all) => all.filter((warning) => warning.includes('stalls near'));
  expect(stalls(warnings)).toEqual([expect.stringMatching(/^Mach 0\.5, lift [\d.]+: /)]);
  expect(readPoints(folder, openSeriesFolder(folder)).map(({ doubts = [] }) => stalls(doubts).length)).toEqual([0, 1]);
});

test('a lift that the body cannot have is an error, and leaves no run behind', async () => {
  const [folder, bodies] = [scratchFolder(), [{ type: 'sphere', center: [0, 0], radius: 0.5 }]];
  const disc = { ...source, bodies, domain: { min: [-2, -2], max: [2, 2], cells: [32, 32] }, stop: { steps: 10 } };
  await expect(runAtLift(disc, folder, 5, { threads: 1 })).rejects.toThrow('of 5 is out of reach');
  expect(readPoints(folder, openSeriesFolder(folder))).toMatchObject([{ status: 'failed', outOfReach: true }]);
  expect(readdirSync(folder)).not.toContain('points');
  const ball = { ...disc, domain: undefined, axisymmetric: true };
  await expect(runAtLift(ball, scratchFolder(), 0.1)).rejects.toThrow('has no lift');
});
