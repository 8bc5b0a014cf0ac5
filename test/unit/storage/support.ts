import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** An empty folder with an awkward name, which lasts until the end of the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'kerf größe '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
