import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Driver } from './driver.ts';

/** A ball on a grid coarse enough to run in a second or two. */
export const SMALL_CASE = {
  version: 1,
  name: 'Ball',
  bodies: [{ type: 'sphere', center: [0, 0, 0], radius: 0.5 }],
  domain: { min: [-1.25, -1.5, -1.5], max: [1.75, 1.5, 1.5], cells: [24, 24, 24] },
  flow: { type: 'freestream', mach: 2, density: 1.4, pressure: 100000 },
};

export function writeCase(app: Driver, name: string, source: object): string {
  const path = join(app.folder, `${name}.kerf.json`);
  writeFileSync(path, JSON.stringify(source));
  return path;
}

/** Goes to the start page, dropping any edits. */
export async function leave(app: Driver) {
  const isEdited = (await app.page.title()).includes('•');
  await app.click('Start page');
  if (isEdited) await app.click('Don’t save');
  await app.button('New case').waitFor();
}

export async function openCase(app: Driver, path: string) {
  await leave(app);
  await app.opening(path, () => app.click('Open case…'));
  await app.button('Start').waitFor();
}
