// The folders in 0.1.0/ were written by that release. Never write them again: they stand for the runs that users have.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { norm, subtract } from '../../solver/base/vector.ts';
import { RECUT_WARNING } from '../../solver/driver/resume.ts';
import { loadModel } from '../../solver/geometry/model.ts';
import { exportRun } from '../../solver/results/export/export-run.ts';
import { listFrames } from '../../solver/results/storage/frames.ts';
import { openRunFolder } from '../../solver/results/storage/run-folder.ts';
import { loadCase, mesh, readResults, resume } from '../../solver/service/library.ts';
import { startRun } from '../../solver/service/runs/run.ts';
import { kerf } from '../unit/cli/support.ts';
import { scratchFolder } from '../unit/storage/support.ts';
import expected from './0.1.0/expected.json' with { type: 'json' };
import { picturesOf, STOPPED_RUNS } from './stored.ts';

const stored = (name) => join(import.meta.dirname, '0.1.0', name);

function copyOf(name) {
  const folder = scratchFolder();
  cpSync(stored(name), folder, { recursive: true });
  return folder;
}

/** From the start, with the very set-up that the folder holds. */
function runAgain(folder) {
  const { source, setup } = openRunFolder(folder);
  const model = loadModel(setup.bodies, setup.dimension, folder);
  return startRun({ source, setup, folder, model, warnings: [] }, scratchFolder(), { threads: 1 }).done;
}

test('a case that the window saved opens whole, and meshes', async () => {
  const path = stored('case/finned-ball.kerf.json');
  const written = JSON.parse(readFileSync(path, 'utf8'));
  const source = await loadCase(path);
  expect(source).toEqual({ ...written, bodies: [{ ...written.bodies[0], file: stored('case/finned-ball.stl') }] });
  expect((await mesh(source, { threads: 1 })).solid.surfaceArea).toBeCloseTo(expected.case.surfaceArea, 6);
});

describe.each(STOPPED_RUNS)('the stopped run %s', (name) => {
  const { steps, frames, pictures } = expected[name];

  test('opens whole', async () => {
    const { summary, history, warnings } = await readResults(stored(name));
    expect(warnings).toEqual([]);
    expect(summary).toEqual(JSON.parse(readFileSync(stored(`${name}/summary.json`), 'utf8')));
    expect(history).toHaveLength(steps);
    expect(history.at(-1)).toMatchObject({ step: steps, force: summary.force, probes: summary.probes });
    expect(listFrames(stored(name), expect.unreachable).map(({ step }) => step)).toEqual(frames);
  });

  test('is drawn as it was', () => {
    const drawn = picturesOf(stored(name));
    for (const [type, { size, min, max }] of Object.entries(pictures)) {
      // In 3D a wall of that release was warped in its cell, and each kind of picture made its own triangles of it.
      const isWarped = name === 'thin-fin-3d';
      expect(Math.abs(drawn[type].size / size - 1), type).toBeLessThan(isWarped ? 0.01 : 5e-6);
      if (isWarped && type === 'wall') {
        expect([drawn.wall.min, min, pictures.cutCells.min].sort((a, b) => a - b)[1]).toBe(drawn.wall.min);
        expect([drawn.wall.max, max, pictures.cutCells.max].sort((a, b) => a - b)[1]).toBe(drawn.wall.max);
      } else {
        expect(drawn[type].min / min, type).toBeCloseTo(1, 5);
        expect(drawn[type].max / max, type).toBeCloseTo(1, 5);
      }
    }
  });

  test('exports every frame', () => {
    const paths = exportRun(stored(name), scratchFolder(), { onWarning: expect.unreachable });
    expect(paths).toHaveLength(2 * (frames.length + 1));
    const flow = readFileSync(paths[frames.length], 'latin1');
    expect(flow).toContain(`NumberOfCells="${expected[name].exportedCells}"`);
  });

  test('resumes from its checkpoint on the true surface, says so, and ends as an unbroken run does', async () => {
    const folder = copyOf(name);
    const before = (await readResults(folder)).history;
    const summary = await resume(folder, { threads: 1 });
    const unbroken = await runAgain(stored(name));
    expect(summary).toMatchObject({ status: 'finished', warnings: expect.arrayContaining([RECUT_WARNING]) });
    expect(norm(subtract(summary.force, unbroken.force)) / norm(unbroken.force)).toBeLessThan(0.002);
    expect((await readResults(folder)).history.slice(0, steps)).toEqual(before);
  });
});

test('a sweep that was stopped within its second point is drawn, exports and resumes', async () => {
  const folder = copyOf('sweep');
  const first = join(folder, 'points', 'mach2_alpha0');
  expect(picturesOf(first).wall.max / expected.sweep.pictures.wall.max).toBeCloseTo(1, 5);
  expect(exportRun(first, scratchFolder())).toHaveLength(4);
  const before = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')).points;
  expect(before.map(({ status }) => status)).toEqual(['finished', 'stopped', 'waiting']);

  const { stdout, stderr } = await kerf(folder, ['resume', '.', '--threads', '1', '--json']);
  const { points } = JSON.parse(stdout);
  expect(stderr).toContain('Its finished points');
  expect(points[0]).toMatchObject(before[0]);
  // The later points are on the true surface.
  for (const [n, drag] of expected.sweep.drags.entries())
    expect(Math.abs(points[n].drag / drag - 1)).toBeLessThan(0.03);
});
