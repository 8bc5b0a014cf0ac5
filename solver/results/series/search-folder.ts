// What a sweep keeps of its search for one lift: a record of the angles tried, and their runs until the search ends.
import { existsSync, mkdirSync, renameSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { namesIn, patiently, readJson, removeFile, writing } from '../storage/files.ts';
import { isRunFolder, removeRun } from '../storage/run-folder.ts';
import { isIntact, writeSealed } from '../storage/sealed-json.ts';

export const SEARCHES_FOLDER = 'searches';
const RECORD_FILE = 'search.json';

/** The coefficients at one angle of attack, in degrees. */
export interface Trial {
  alpha: number;
  lift: number;
  /** Inviscid. */
  drag: number;
  settled?: boolean;
}

export interface SearchRecord {
  /** Oldest first. */
  trials: Trial[];
  /** Why no angle has the lift, once that is known. */
  miss?: string;
  /** Of the set-up at the angle that was found. The plan could not give them. */
  warnings?: string[];
}

export const searchFolderOf = (seriesFolder: string, point: string): string =>
  join(seriesFolder, SEARCHES_FOLDER, point);

export const trialFolderOf = (folder: string, alpha: number): string => join(folder, `alpha${alpha}`);

/** A damaged record is left out, and the search then starts again. */
export function readSearch(folder: string): SearchRecord {
  const record = readJson<SearchRecord & { checksum: string }>(join(folder, RECORD_FILE));
  return record && isIntact(record) ? record : { trials: [] };
}

export function writeSearch(folder: string, record: SearchRecord): void {
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  writeSealed(join(folder, RECORD_FILE), record);
}

function removeIfEmpty(folder: string): void {
  if (existsSync(folder) && namesIn(folder).length === 0) rmdirSync(folder);
}

export function removeTrials(folder: string, kept?: string): void {
  for (const path of namesIn(folder).map((name) => join(folder, name))) {
    if (path === kept || !isRunFolder(path)) continue;
    removeRun(path);
    removeIfEmpty(path);
  }
}

/** The move comes last and is one step, so a point's folder never holds a run with another lift. */
export function keepTrial(folder: string, alpha: number, pointFolder: string): void {
  const kept = trialFolderOf(folder, alpha);
  removeTrials(folder, kept);
  writing(pointFolder, () => {
    mkdirSync(dirname(pointFolder), { recursive: true });
    patiently(() => renameSync(kept, pointFolder));
  });
}

export function removeSearch(folder: string): void {
  removeTrials(folder);
  removeFile(join(folder, RECORD_FILE));
  removeIfEmpty(folder);
}
