import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { extractPicture } from '../../solver/results/pictures/extract.ts';
import { listFrames, readFrame } from '../../solver/results/storage/frames.ts';
import { readHistory } from '../../solver/results/storage/history.ts';
import { openRunFolder } from '../../solver/results/storage/run-folder.ts';
import { readSummary } from '../../solver/results/storage/summary-file.ts';
import { resumeRun } from '../../solver/service/runs/run.ts';

// Three steps of a Mach 2 shock towards a wall at x = 0.83. Never write it again: it stands for the runs that users have.
const folder = fileURLToPath(new URL('0.1.0/shock-tube', import.meta.url));

test('a run that was saved in version 1 of the formats still opens', () => {
  const { setup } = openRunFolder(folder);
  const last = readHistory(folder).at(-1);
  expect(last.probes.ahead.density).toBeCloseTo(1.4, 9);
  expect(listFrames(folder).at(-1)).toEqual({ step: 3, time: last.time });
  const request = { type: 'line', field: 'pressure', from: [0.04, 0, 0], to: [0.84, 0, 0], samples: 3 };
  const { values } = extractPicture(readFrame(folder, 3), setup, request);
  expect([...values]).toEqual([expect.closeTo(4.5, 4), expect.closeTo(1, 4), Number.NaN]);
});

test('a checkpoint of version 1, from two threads and two levels, still resumes', async () => {
  const copy = mkdtempSync(join(tmpdir(), 'kerf-version-1-'));
  cpSync(`${folder}-checkpoint`, copy, { recursive: true });
  expect(readSummary(copy, expect.unreachable)).toMatchObject({ status: 'stopped', steps: 21 });
  const steps = [];
  const onProgress = ({ samples }) => steps.push(...samples.map(({ step }) => step));
  const summary = await resumeRun(copy, { threads: 1, onProgress }).done;
  rmSync(copy, { recursive: true });
  expect([steps[0], summary.steps]).toEqual([22, 60]);
  // A Mach 2 shock that has been reflected leaves 15 times the pressure ahead of it.
  expect(summary.force[0] / (15 - 1)).toBeCloseTo(1, 2);
});
