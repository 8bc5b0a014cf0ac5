import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError, loadCase, mesh, readResults, resume, run } from '../../../solver/service/library.ts';
import { saveStl, sphereSurface } from '../../support/surfaces.ts';
import { scratchFolder } from '../storage/support.ts';

const TUBE = {
  version: 1,
  domain: { min: [0], max: [1], cells: [32] },
  flow: { type: 'shock', mach: 2, position: 0.3 },
  stop: { steps: 10 },
};

test('a loaded case finds its geometry from any folder', async () => {
  const folder = scratchFolder();
  saveStl(sphereSurface([0, 0, 0], 0.5), join(folder, 'ball.stl'));
  const domain = { min: [-1, -1, -1], max: [1, 1, 1], cells: [16, 16, 16] };
  const source = { ...TUBE, domain, bodies: [{ type: 'stl', file: 'ball.stl' }], $schema: 'case.schema.json' };
  writeFileSync(join(folder, 'ball.kerf.json'), JSON.stringify(source));
  const { fluidVolume } = await mesh(await loadCase(join(folder, 'ball.kerf.json')), { threads: 1 });
  expect(fluidVolume).toBeCloseTo(8 - Math.PI / 6, 1);
});

test('an abort rejects with its reason, and leaves a run that can be read and resumed', async () => {
  const [folder, controller] = [scratchFolder(), new AbortController()];
  const aborted = run(TUBE, folder, { threads: 1, signal: controller.signal });
  controller.abort('enough');
  await expect(aborted).rejects.toBe('enough');
  expect(await readResults(folder)).toMatchObject({ case: TUBE, summary: { status: 'stopped' } });

  const heard = [];
  const summary = await resume(folder, { threads: 1, onProgress: (progress) => heard.push(progress) });
  expect(heard.at(-1)).toMatchObject({ fraction: 1, sample: { step: 10 } });
  expect(await readResults(folder)).toMatchObject({ summary, history: { length: 10 } });
  await expect(run(TUBE, folder)).rejects.toThrow('already holds a run');
});

test('bad input, or a signal that has already fired, rejects before anything is written', async () => {
  const folder = join(scratchFolder(), 'run');
  const refusal = await run({ ...TUBE, flow: { type: 'shock', mach: 0.5 } }, folder).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.key).toBe('flow.mach');
  await expect(run(TUBE, folder, { signal: AbortSignal.abort('never') })).rejects.toBe('never');
  expect(existsSync(folder)).toBe(false);
});
