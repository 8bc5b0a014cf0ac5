// The folders in 0.1.0-9e3868e/ were written by that commit. Never write them again: they stand for the runs that users have.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { norm, subtract } from '../../solver/base/vector.ts';
import { exportRun } from '../../solver/results/export/export-run.ts';
import { listFrames } from '../../solver/results/storage/frames.ts';
import { exportSweep, readResults, resume } from '../../solver/service/library.ts';
import { kerf } from '../unit/cli/support.ts';
import { scratchFolder } from '../unit/storage/support.ts';
import expected from './0.1.0-9e3868e/expected.json' with { type: 'json' };
import { picturesOf } from './stored.ts';

const stored = (name) => join(import.meta.dirname, '0.1.0-9e3868e', name);

/** The release's boundary layer felt no pressure gradient. Today's gives the same flows this much of its total drag. */
const LAYER_CORRECTIONS = { 'coarser-mesh': 0.9924, 'real-air': 1, 'step-file': 0.9943 };

function copyOf(name) {
  const folder = scratchFolder();
  cpSync(stored(name), folder, { recursive: true });
  return folder;
}

describe.each(['coarser-mesh', 'real-air', 'step-file'])('the stopped run %s', (name) => {
  const { steps, frames, pictures, exportedCells, finished } = expected[name];

  test('opens whole', async () => {
    const { summary, history, warnings } = await readResults(stored(name));
    expect(warnings).toEqual([]);
    expect(summary).toEqual(JSON.parse(readFileSync(stored(`${name}/summary.json`), 'utf8')));
    expect(history).toHaveLength(steps);
    expect(listFrames(stored(name), expect.unreachable).map(({ step }) => step)).toEqual(frames);
  });

  // The STEP file adds nothing to a frame's format, and its fine surface is slow to draw in every way.
  test.runIf(name !== 'step-file')('is drawn and exported as it was', () => {
    const drawn = picturesOf(stored(name));
    for (const [type, measures] of Object.entries(pictures)) {
      for (const [key, value] of Object.entries(measures)) expect(drawn[type][key] / value, type).toBeCloseTo(1, 5);
    }
    const paths = exportRun(stored(name), scratchFolder(), { onWarning: expect.unreachable });
    expect(readFileSync(paths[frames.length], 'latin1')).toContain(`NumberOfCells="${exportedCells}"`);
  });

  test('resumes, and ends with the loads that the release gave it', async () => {
    const folder = copyOf(name);
    const before = (await readResults(folder)).history;
    const summary = await resume(folder, { threads: 1 });
    expect(summary).toMatchObject({ status: 'finished', settled: true });
    expect(norm(subtract(summary.force, finished.force)) / norm(finished.force)).toBeLessThan(0.002);
    expect(Math.abs(summary.totalDrag.value / (finished.totalDrag * LAYER_CORRECTIONS[name]) - 1)).toBeLessThan(0.002);
    expect((await readResults(folder)).history.slice(0, steps)).toMatchObject(before);
  });
});

test('curves that were stopped within their second point resume, and export', async () => {
  const folder = copyOf('curves');
  const before = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')).points;
  expect(before.map(({ status }) => status)).toEqual(['finished', 'stopped', 'waiting']);

  const { points } = JSON.parse((await kerf(folder, ['resume', '.', '--threads', '1', '--json'])).stdout);
  expect(points[0]).toMatchObject(before[0]);
  for (const [n, { drag, lift }] of points.entries()) {
    expect(Math.abs(drag / expected.curves.drags[n] - 1)).toBeLessThan(0.01);
    expect(Math.abs(lift / expected.curves.lifts[n] - 1)).toBeLessThan(0.01);
  }
  await expect(exportSweep(folder, 'rocketpy', scratchFolder())).resolves.toBeTruthy();
});
