import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';
import type { Entry } from '../window/protocol.ts';

const FILE = '.kerf-recent.json';
const MOST_ENTRIES = 8;
const entriesSchema = z.array(z.object({ name: z.string(), path: z.string(), kind: z.enum(['case', 'run']) }));

/** The cases and runs last used that still exist, newest first. */
export function listRecent(settingsFolder: string): Entry[] {
  try {
    const entries = entriesSchema.parse(JSON.parse(readFileSync(join(settingsFolder, FILE), 'utf8')));
    return entries.filter(({ path }) => existsSync(path));
  } catch {
    return [];
  }
}

export function addRecent(settingsFolder: string, kind: 'case' | 'run', path: string): void {
  const others = listRecent(settingsFolder).filter((entry) => entry.path !== path);
  const entries = [{ name: basename(path), path, kind }, ...others].slice(0, MOST_ENTRIES);
  try {
    writeFileSync(join(settingsFolder, FILE), JSON.stringify(entries));
  } catch {
    // The list is a convenience; a folder that cannot be written must still open.
  }
}
