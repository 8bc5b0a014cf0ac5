import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportRun } from '../../../solver/results/export/export-run.ts';
import { patiently, unlessHeld, writing } from '../../../solver/results/storage/files.ts';
import { prepareCase } from '../../../solver/service/cases/prepare.ts';
import { resumeRun, startRun } from '../../../solver/service/runs/run.ts';
import { simulate } from '../../support/simulate.ts';
import { boxSurface, saveStl } from '../../support/surfaces.ts';
import { smallCase } from '../cli/support.ts';
import { scratchFolder } from '../storage/support.ts';

test('a run with spaces, other scripts and Windows separators in its paths is moved, resumed and exported', async () => {
  const [folder, moved] = [scratchFolder(), join(scratchFolder(), 'запуск 1')];
  mkdirSync(join(folder, '模型 files'));
  saveStl(boxSurface([-0.4, -0.3, -1], [0.4, 0.3, 1]), join(folder, '模型 files', 'aile d’été.stl'));
  const source = { ...smallCase, bodies: [{ type: 'stl', file: '.\\模型 files\\aile d’été.stl' }] };
  const { stateHash } = simulate(source, folder).summary;
  const run = startRun(prepareCase(source, folder), join(folder, 'résultats 100%'), { threads: 1 });
  run.stop();
  expect((await run.done).status).toBe('stopped');

  renameSync(join(folder, 'résultats 100%'), moved);
  rmSync(folder, { recursive: true });
  expect(await resumeRun(moved, { threads: 1 }).done).toMatchObject({ status: 'finished', stateHash });
  exportRun(moved, join(moved, 'für ParaView'), { lastOnly: true });
  expect(readdirSync(join(moved, 'für ParaView'))).toContain('flow.pvd');
});

test('a file that another program holds is tried again, and one that stays held can wait', () => {
  const busy = Object.assign(new Error('busy'), { code: 'EBUSY' });
  const refusals = [busy, busy];
  const write = () => {
    if (refusals.length > 0) throw refusals.pop();
    return 'written';
  };
  expect(patiently(write)).toBe('written');
  refusals.push(busy);
  expect([0, 1].map(() => unlessHeld(() => writing('history.csv', write)))).toEqual([false, true]);
});
