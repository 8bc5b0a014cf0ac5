import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspect } from '../../../renderer/case/inspection.ts';
import { edit } from '../../../renderer/case/store.ts';
import { runAsTyped, shownPointsOf } from '../../../renderer/run/answers.ts';
import { run } from '../../../solver/service/library.ts';
import { listedRunOf } from '../../../solver/service/runs/run-list.ts';
import { begin, home } from './page.ts';

const stout = {
  version: 1,
  bodies: [{ type: 'box', min: [-0.3, -0.3, -0.4], max: [0.4, 0.35, 0.3] }],
  domain: { min: [-1, -1, -1], max: [1.5, 1, 1], cells: [16, 12, 12] },
  flow: { type: 'freestream', mach: 2, alpha: 8, beta: 3 },
  stop: { steps: 8 },
};

test('a centre of gravity that is typed after a stout body’s run gives what a new run would', async () => {
  const reference = { centerOfGravity: 0.4, diameter: 0.8 };
  const summary = await run(stout, join(home, 'before'), { threads: 1 });
  const { stability } = await run({ ...stout, reference }, join(home, 'after'), { threads: 1 });
  expect([summary.stability, stability.staticMargin]).toEqual([undefined, expect.any(Number)]);

  await begin(stout);
  edit({ reference });
  await inspect();
  const listed = listedRunOf(join(home, 'before'));
  const expected = Object.fromEntries(Object.entries(stability).map(([key, value]) => [key, expect.closeTo(value, 9)]));
  expect(runAsTyped({ setup: listed.setup, summary, samples: [] }).summary.stability).toEqual(expected);
  expect(shownPointsOf(listed).points[0].stability).toEqual(expected);
});
