import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../case/input-error.ts';
import type { Body, Case } from '../../case/schema.ts';
import type { Setup } from '../../case/setup.ts';
import type { Summary } from '../report.ts';
import { isContainer } from './container.ts';
import { DamagedFileError, namesIn, PARTIAL_SUFFIX, requireVersion, writeAtomically, writing } from './files.ts';
import { FRAMES_FOLDER } from './frames.ts';
import { HISTORY_FILE } from './history.ts';
import { LOCK_FILE, lockRunFolder } from './lock.ts';

export const CASE_FILE = 'case.kerf.json';
export const CHECKPOINTS_FOLDER = 'checkpoints';
const RUN_FILE = 'run.json';
const SUMMARY_FILE = 'summary.json';
const GEOMETRY_FOLDER = 'geometry';
const FORMAT = 'kerf-run';
const VERSION = 1;

const FILES = [CASE_FILE, SUMMARY_FILE, HISTORY_FILE];
const CONTAINER_FOLDERS = [CHECKPOINTS_FOLDER, FRAMES_FOLDER];

/** The paths in `source` and `setup` are relative to the run folder. */
export interface RunFolder {
  source: Case;
  setup: Setup;
  summary?: Summary;
}

interface RunFile extends RunFolder {
  format: string;
  version: number;
  geometry: string[];
  checksum: string;
}

const checksumOf = ({ source, setup }: RunFolder): string =>
  createHash('sha256').update(JSON.stringify({ source, setup })).digest('hex');

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Makes a folder that holds all that the run needs. With `overwrite`, only what Kerf wrote there is deleted. */
export function createRunFolder(
  path: string,
  source: Case,
  sourceFolder: string,
  setup: Setup,
  { overwrite = false }: { overwrite?: boolean } = {},
): RunFolder {
  requireUsable(path, overwrite);
  // The geometry is read first, as it may lie in the very folder that is about to be cleared.
  const copies = new Map<string, { name: string; bytes: Buffer }>();
  const copyOf = (file: string): string => {
    const original = resolve(sourceFolder, file.replaceAll('\\', '/'));
    const name = `${copies.size + 1}-${basename(original).replace(/^\d+-/, '')}`;
    const copy = copies.get(original) ?? { name, bytes: readFileSync(original) };
    copies.set(original, copy);
    return `${GEOMETRY_FOLDER}/${copy.name}`;
  };
  const run: RunFolder = JSON.parse(JSON.stringify({ source, setup }), (_, value: Body | null) =>
    value?.type === 'stl' || value?.type === 'aerofoil' ? { ...value, file: copyOf(value.file) } : value,
  );

  writing(path, () => mkdirSync(path, { recursive: true }));
  const unlock = lockRunFolder(path);
  try {
    requireUsable(path, overwrite);
    clearRun(path);
    const geometry = [...copies.values()].map(({ name }) => name);
    const runFile: RunFile = { format: FORMAT, version: VERSION, checksum: checksumOf(run), geometry, ...run };
    writeAtomically(join(path, RUN_FILE), asJson(runFile));
    writeAtomically(join(path, CASE_FILE), asJson(run.source));
    for (const folder of CONTAINER_FOLDERS) mkdirSync(join(path, folder), { recursive: true });
    if (copies.size > 0) mkdirSync(join(path, GEOMETRY_FOLDER), { recursive: true });
    for (const { name, bytes } of copies.values()) writeAtomically(join(path, GEOMETRY_FOLDER, name), bytes);
  } finally {
    unlock();
  }
  return run;
}

export function openRunFolder(path: string): RunFolder {
  const runPath = join(path, RUN_FILE);
  if (!existsSync(runPath)) {
    const cause = existsSync(path) ? `is not a run folder: it has no ${RUN_FILE}` : 'does not exist';
    throw new InputError(`${path} ${cause}. Give the folder that a run was written to.`);
  }
  const run = readRunFile(path);
  if (!run) throw new DamagedFileError(runPath, 'it does not describe a Kerf run');
  requireVersion(runPath, 'run', run.version, VERSION);
  if (run.checksum !== checksumOf(run)) throw new DamagedFileError(runPath, 'its checksum is wrong');
  const summary = readJson<Summary>(join(path, SUMMARY_FILE));
  return { source: run.source, setup: run.setup, ...(summary?.version === 1 && { summary }) };
}

export const isRunFolder = (path: string): boolean => readRunFile(path) !== undefined;

export function writeSummary(folder: string, summary: Summary): void {
  writeAtomically(join(folder, SUMMARY_FILE), asJson(summary));
}

/** Throws what `createRunFolder` would, so that a caller can ask before any long work. */
export function requireUsable(path: string, overwrite: boolean): void {
  if (!existsSync(path)) return;
  if (!statSync(path).isDirectory()) throw new InputError(`${path} is a file. Choose a folder for the run.`);
  const names = namesIn(path).filter((name) => name !== LOCK_FILE && !name.endsWith(PARTIAL_SUFFIX));
  if (names.length === 0) return;
  if (isRunFolder(path)) {
    if (overwrite) return;
    throw new InputError(`${path} already holds a run. Choose another folder, resume it, or replace it with --force.`);
  }
  const taken = [RUN_FILE, GEOMETRY_FOLDER, ...FILES, ...CONTAINER_FOLDERS].find((name) => names.includes(name));
  if (taken) throw new InputError(`${path} has a ${taken} that is not from a Kerf run. Choose another folder.`);
  if (overwrite) return;
  throw new InputError(`${path} is not empty. Choose another folder, or write beside its files with --force.`);
}

function clearRun(path: string): void {
  const old = readRunFile(path);
  if (!old) return;
  for (const folder of CONTAINER_FOLDERS) removeContainers(join(path, folder));
  for (const name of FILES) rmSync(join(path, name), { force: true });
  const geometry = join(path, GEOMETRY_FOLDER);
  if (!lstatSync(geometry, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const name of namesIn(geometry)) if (old.geometry?.includes(name)) rmSync(join(geometry, name));
}

/** Links are not followed, so nothing outside the run folder is touched. */
function removeContainers(path: string): void {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (entry?.isDirectory()) for (const name of namesIn(path)) removeContainers(join(path, name));
  else if (entry?.isFile() && (path.endsWith(PARTIAL_SUFFIX) || isContainer(path))) rmSync(path);
}

function readRunFile(folder: string): RunFile | undefined {
  const run = readJson<RunFile>(join(folder, RUN_FILE));
  return run?.format === FORMAT ? run : undefined;
}

function readJson<Value>(path: string): Value | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}
