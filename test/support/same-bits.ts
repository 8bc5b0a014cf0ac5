import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readHistory } from '../../solver/results/storage/history.ts';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { resumeRun, startRun } from '../../solver/service/runs/run.ts';
import { UNIT_AIR } from './cases.ts';

export const SHOCK_OVER_DISC = {
  bodies: [{ type: 'sphere', center: [0.8, 0.45], radius: 0.1 }],
  domain: { min: [0, 0], max: [2, 1], cells: [70, 35] },
  flow: { type: 'shock', mach: 3, position: 0.5, angle: 10, ...UNIT_AIR },
  refinement: { levels: 3, budget: 60_000 },
  stop: { steps: 40 },
};

const checkpointsIn = (folder) =>
  readdirSync(join(folder, 'checkpoints')).map((name) => join(folder, 'checkpoints', name));
export const answerOf = ({
  seconds,
  threads,
  fallbacks,
  warnings,
  checksum,
  cellUpdates,
  cellsSkipped,
  ...answer
}) => ({
  ...answer,
  cellSteps: cellUpdates + cellsSkipped,
});

/** Tests a case of 40 steps on several numbers of threads, and through a resume. */
export const describeSameBits = (name, source) =>
  describe(name, () => {
    const root = mkdtempSync(join(tmpdir(), 'kerf-same-bits-'));
    afterAll(() => rmSync(root, { recursive: true }));
    // Step 27 lies between two regrids.
    const prepared = prepareCase({ version: 1, ...source, output: { checkpointSteps: 27 } }, '.');
    const folderOf = (label) => join(root, String(label));
    const expected = {};
    beforeAll(async () => {
      Object.assign(expected, answerOf(await startRun(prepared, folderOf(1), { threads: 1 }).done));
    });

    test('has the same bits on 1, 2 and 3 threads', async () => {
      for (const threads of [2, 3]) {
        expect(answerOf(await startRun(prepared, folderOf(threads), { threads }).done)).toEqual(expected);
        expect(readHistory(folderOf(threads))).toEqual(readHistory(folderOf(1)));
      }
    });

    test('and after a resume on other threads, from the checkpoint before a damaged one', async () => {
      const last = checkpointsIn(folderOf(3)).at(-1);
      const bytes = readFileSync(last);
      bytes[bytes.length >> 1] ^= 1;
      writeFileSync(last, bytes);
      const summary = await resumeRun(folderOf(3), { threads: 2 }).done;
      expect(summary.warnings.join()).toMatch(/step 40 is damaged, so the run went back to the one at step 27/);
      expect(answerOf(summary)).toEqual(expected);
      expect(readHistory(folderOf(3))).toEqual(readHistory(folderOf(1)));
    });
  });
