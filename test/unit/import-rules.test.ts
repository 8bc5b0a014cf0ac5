import { expect, test } from 'vitest';
import { importFaults } from '../../scripts/import-rules.ts';

test.each([
  ['solver/mesh/a.ts', "import { b } from '../stepping/b.ts';", /only those below/],
  ['solver/mesh/a.ts', "export type {\n  B,\n} from '../results/b.ts';", /only those below/],
  ['solver/cli/a.ts', "const { app } = await import('electron');", /must not know the window/],
  ['solver/case/a.ts', "import 'node:fs';", /also runs in the window/],
  ['renderer/a.tsx', "import { run } from '../solver/service/run.ts';", /service's types/],
  ['renderer/a.tsx', "import type { Grid } from '../solver/mesh/grid.ts';", /service's types/],
])('%s may not say %s', (file, source, reason) => {
  expect(importFaults(file, source).join()).toMatch(reason);
});

test.each([
  ['solver/stepping/a.ts', "import { b } from '../mesh/b.ts';\nexport const name = 'electron';"],
  ['renderer/a.tsx', "import type { Request } from '../solver/service/protocol.ts';"],
  ['renderer/a.tsx', "import { caseSchema } from '../solver/case/schema.ts';"],
])('%s may say %s', (file, source) => {
  expect(importFaults(file, source)).toEqual([]);
});
