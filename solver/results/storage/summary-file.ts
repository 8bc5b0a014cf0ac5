import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Summary } from '../report.ts';
import { readJson, requireVersion } from './files.ts';
import { isIntact, writeSealed } from './sealed-json.ts';

export const SUMMARY_FILE = 'summary.json';
const VERSION = 1;

export const writeSummary = (folder: string, summary: Summary): Summary =>
  writeSealed(join(folder, SUMMARY_FILE), summary);

/** A damaged summary is left out, since a resume writes it again from the checkpoint. */
export function readSummary(folder: string, warn: (warning: string) => void): Summary | undefined {
  const path = join(folder, SUMMARY_FILE);
  if (!existsSync(path)) return undefined;
  const summary = readJson<Summary>(path);
  if (summary && summary.version > VERSION) requireVersion(path, 'summary', summary.version, VERSION);
  if (summary && isIntact(summary)) return summary;
  warn(`${SUMMARY_FILE} is damaged, so it is left out. Continue or resume the run to write it again.`);
  return undefined;
}
