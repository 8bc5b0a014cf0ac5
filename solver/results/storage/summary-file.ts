import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Summary } from '../report.ts';
import { asJson, readJson, requireVersion, sha256, writeAtomically } from './files.ts';

export const SUMMARY_FILE = 'summary.json';
const VERSION = 1;

const checksumOf = (summary: Summary): string => sha256(JSON.stringify({ ...summary, checksum: undefined }));

/** Gives the summary as it was written, with its checksum. */
export function writeSummary(folder: string, summary: Summary): Summary {
  const sealed = { ...summary, checksum: checksumOf(summary) };
  writeAtomically(join(folder, SUMMARY_FILE), asJson(sealed));
  return sealed;
}

/** A damaged summary is left out, since a resume writes it again from the checkpoint. */
export function readSummary(folder: string, warn: (warning: string) => void): Summary | undefined {
  const path = join(folder, SUMMARY_FILE);
  if (!existsSync(path)) return undefined;
  const summary = readJson<Summary>(path);
  if (summary && summary.version > VERSION) requireVersion(path, 'summary', summary.version, VERSION);
  if (summary && summary.checksum === checksumOf(summary)) return summary;
  warn(`${SUMMARY_FILE} is damaged, so it is left out. Continue or resume the run to write it again.`);
  return undefined;
}
