// Builds the page, the desktop app and the kerf command into dist/, unless they are newer than every source.
import { chmodSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'dist/built';
const SOURCE_FOLDERS = ['assets', 'electron', 'renderer', 'scripts', 'solver'];

const modified = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));

const sources = ['package.json', 'package-lock.json', ...SOURCE_FOLDERS.flatMap(filesIn)];
const builtAt = modified(STAMP);

if (sources.some((path) => modified(path) > builtAt)) {
  console.error('Building Kerf…');
  const { build } = await import('vite');
  const { BUNDLES } = await import('./bundles.ts');
  for (const bundle of BUNDLES) await build(bundle);
  chmodSync('dist/node/kerf.cjs', 0o755);
  writeFileSync(STAMP, '');
}
