import { execSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { caseSchema } from '../solver/case/schema.ts';

export function writeLibraryTypes(): void {
  rmSync('dist/types', { recursive: true, force: true });
  execSync('tsc --project scripts/tsconfig.library.json', { stdio: ['ignore', 2, 2] });
  // The library is CommonJS, and its types must say so for `require` to be allowed.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
}

/** Draft 7, which every editor reads. */
export function writeCaseSchema(): void {
  const schema = { title: 'Kerf case', ...z.toJSONSchema(caseSchema, { target: 'draft-7', io: 'input' }) };
  writeFileSync('dist/case.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
}
