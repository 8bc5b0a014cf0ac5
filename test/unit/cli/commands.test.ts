import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readHistory } from '../../../solver/results/storage/history.ts';
import { runCase } from '../../support/simulate.ts';
import { boxSurface, saveStl } from '../../support/surfaces.ts';
import { scratchFolder } from '../storage/support.ts';
import { kerf, saveCase, smallCase } from './support.ts';

const ONE_THREAD = ['--threads', '1'];

test('a run reports, is not overwritten unasked, and exports', async () => {
  const folder = scratchFolder();
  const run = ['run', saveCase(folder), '--out', 'out', ...ONE_THREAD];
  const summary = () => JSON.parse(readFileSync(join(folder, 'out', 'summary.json'), 'utf8'));

  const first = await kerf(folder, [...run, '--json']);
  expect(first.code).toBe(0);
  expect(JSON.parse(first.stdout)).toEqual(summary());
  expect(summary()).toMatchObject({ status: 'finished', steps: 20 });
  expect(first.stderr).toMatch(/100%.*step 20/);
  expect(first.stderr).not.toContain('\r');

  const refused = await kerf(folder, [...run, '--alpha', '30']);
  expect(refused).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(/already holds a run.*--force/) });
  expect(summary()).toEqual(JSON.parse(first.stdout));

  const forced = await kerf(folder, [...run, '--alpha', '30', '--force']);
  expect(forced.stdout).toMatch(new RegExp(`Inviscid drag +${summary().coefficients.drag.toFixed(4)}`));
  expect(summary().force[1] / summary().force[0]).toBeCloseTo(Math.tan(Math.PI / 6), 1);

  expect((await kerf(folder, ['export', 'out', '--out', 'vtk', '--last'])).code).toBe(0);
  expect(readdirSync(join(folder, 'vtk')).sort()).toEqual([
    'flow-000020.vtu',
    'flow.pvd',
    'wall-000020.vtp',
    'wall.pvd',
  ]);
});

test('Ctrl-C stops at a checkpoint, and the resumed run ends as an unbroken one does', async () => {
  const folder = scratchFolder();
  const stop = { steps: 600 };
  const run = ['run', saveCase(folder, { stop }), '--json', ...ONE_THREAD];
  const stopped = await kerf(folder, run, (text, child) => text.includes('Base grid') && child.kill('SIGINT'));
  expect(stopped.code).toBe(0);
  expect(JSON.parse(stopped.stdout).status).toBe('stopped');

  const resumed = await kerf(folder, ['resume', 'my case-run', '--json', ...ONE_THREAD]);
  const { stateHash } = await runCase({ ...smallCase, stop });
  expect(JSON.parse(resumed.stdout)).toMatchObject({ status: 'finished', steps: 600, stateHash });
  const steps = readHistory(join(folder, 'my case-run')).map(({ step }) => step);
  expect(steps.slice(-600)).toEqual(Array.from({ length: 600 }, (_, index) => index + 1));
});

test('a bare STL file gets a mesh, in its own units', async () => {
  const folder = scratchFolder();
  saveStl(boxSurface([0, 0, 0], [200, 100, 100]), join(folder, 'BOX.STL'));
  const { stdout } = await kerf(folder, ['mesh', 'BOX.STL', '--mach', '3', '--units', 'mm', '--json', ...ONE_THREAD]);
  const { wallArea, cellsByLevel } = JSON.parse(stdout);
  expect(wallArea / 0.1).toBeCloseTo(1, 1);
  expect(cellsByLevel.length).toBeGreaterThan(1);
});

const outside = [{ type: 'sphere', center: [9, 0], radius: 0.5 }];

test.each([
  ['a missing STL file', ['absent.stl', '--mach', '2'], /absent\.stl.*does not exist.*Check/],
  ['a truncated STL file', ['short.stl', '--mach', '2'], /short\.stl.*(cut short|truncated).*again/i],
  ['a misspelt key', { stpo: {} }, /"stpo" is unknown\. Did you mean "stop"/],
  ['a negative pressure', { flow: { ...smallCase.flow, pressure: -1 } }, /"flow.pressure".*must be positive/],
  ['a body outside the domain', { bodies: outside }, /outside the domain.*Check its "units"/],
  [
    'a grid too large for the machine',
    { bodies: undefined, domain: { min: [0, 0, 0], max: [2, 1, 1], cells: [20_000, 10_000, 10_000] } },
    /needs about \d+ TB of memory.*\[\d+, \d+, \d+\] would fit/,
  ],
  ['a flag that is not a number', ['short.stl', '--mach', 'fast'], /--mach.*Give a number/],
])('%s exits 2 with one message, and leaves nothing behind', async (_, input, message) => {
  const folder = scratchFolder();
  truncateSync(saveStl(boxSurface([0, 0, 0], [1, 1, 1]), join(folder, 'short.stl')), 300);
  const args = Array.isArray(input) ? input : [saveCase(folder, input)];
  const { code, stdout, stderr } = await kerf(folder, ['run', ...args, '--out', 'out', '--json']);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/^kerf: .*\n$/);
  expect(stderr).toMatch(message);
  expect(readdirSync(folder)).not.toContain('out');
});
