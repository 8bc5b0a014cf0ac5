import { existsSync, mkdirSync, rmdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../base/input-error.ts';
import { csvOf } from '../../present/series-csv.ts';
import {
  DamagedFileError,
  faultOfJson,
  namesIn,
  PARTIAL_SUFFIX,
  readJson,
  removeFile,
  requireVersion,
  unlessHeld,
  writeAtomically,
  writing,
} from '../storage/files.ts';
import {
  type Checksums,
  GEOMETRY_FOLDER,
  gatherGeometry,
  namesOfCopies,
  withOwnFiles,
  writeCopies,
} from '../storage/geometry-copies.ts';
import { LOCK_FILE, lockRunFolder } from '../storage/lock.ts';
import { isRunFolder, removeRun, requireNoLinks } from '../storage/run-folder.ts';
import { isIntact, writeSealed } from '../storage/sealed-json.ts';
import { readSummary } from '../storage/summary-file.ts';
import type { Plan } from './plan.ts';
import { type PointReport, pointReportOf, type SeriesReport } from './report.ts';

export const TABLE_FILE = 'table.csv';
const PLAN_FILE = 'series.json';
const REPORT_FILE = 'report.json';
const POINTS_FOLDER = 'points';
const FORMAT = 'kerf-series';
const VERSION = 1;
const POINT_NAME = /^[a-z][\w.-]*$/;

/** The paths in it are relative to the folder. */
export interface StoredPlan extends Plan {
  geometry: Checksums;
}

interface PlanFile extends StoredPlan {
  format: string;
  version: number;
  checksum: string;
}

function readPlanFile(folder: string): PlanFile | undefined {
  const file = readJson<PlanFile>(join(folder, PLAN_FILE));
  return file?.format === FORMAT ? file : undefined;
}

/** Even if its plan is damaged, so that opening it says so. */
export const isSeriesFolder = (folder: string): boolean => existsSync(join(folder, PLAN_FILE)) && !isRunFolder(folder);

export const pointFolderOf = (folder: string, name: string): string => join(folder, POINTS_FOLDER, name);

/** With `overwrite`, it takes the place of an earlier sweep or study, of which only what Kerf wrote is deleted. */
export function createSeriesFolder(folder: string, plan: Plan, sourceFolder: string, overwrite = false): void {
  const { value, copies, geometry } = gatherGeometry(plan, sourceFolder);
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) {
    throw new InputError(`${folder} is a file. Choose a folder for the ${plan.kind}.`);
  }
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  const unlock = lockRunFolder(folder);
  try {
    const old = readPlanFile(folder);
    if (old && !overwrite) {
      const remedy = 'Choose another folder, resume it, or replace it with --force.';
      throw new InputError(`${folder} already holds a ${old.kind}. ${remedy}`);
    }
    if (old) clearSeries(folder, openSeriesFolder(folder));
    else if (namesIn(folder).some((name) => name !== LOCK_FILE && !name.endsWith(PARTIAL_SUFFIX))) {
      throw new InputError(`${folder} is not empty. Choose another folder for the ${plan.kind}.`);
    }
    writeSealed(join(folder, PLAN_FILE), { format: FORMAT, version: VERSION, geometry, ...value });
    writeCopies(folder, copies);
  } finally {
    unlock();
  }
}

function clearSeries(folder: string, { points, geometry }: StoredPlan): void {
  for (const path of points.map(({ name }) => pointFolderOf(folder, name)).filter(existsSync)) {
    removeRun(path);
    if (namesIn(path).length === 0) rmdirSync(path);
  }
  const copies = namesOfCopies(geometry).map((name) => join(GEOMETRY_FOLDER, name));
  for (const name of [REPORT_FILE, TABLE_FILE, ...copies]) removeFile(join(folder, name));
}

/** The folder may be a stranger's, so it is refused if anything in it leads outside. */
export function openSeriesFolder(folder: string): StoredPlan {
  const path = join(folder, PLAN_FILE);
  const file = readPlanFile(folder);
  if (!file) throw new DamagedFileError(path, faultOfJson(path, 'a sweep or a study'));
  requireVersion(path, 'series', file.version, VERSION);
  if (!isIntact(file)) throw new DamagedFileError(path, 'its checksum is wrong');
  requireNoLinks(folder, [PLAN_FILE, REPORT_FILE, TABLE_FILE, GEOMETRY_FOLDER, POINTS_FOLDER]);
  const { kind, source, points, warnings, geometry } = file;
  if (!points.every(({ name }) => POINT_NAME.test(name))) throw new DamagedFileError(path, 'a point has a bad name');
  return { ...withOwnFiles({ kind, source, points, warnings }, geometry, path), geometry };
}

/** From the points' own summaries. The report only adds why a point failed before it had one. */
export function readPoints(folder: string, { points }: Plan): PointReport[] {
  const last = readJson<SeriesReport & { checksum: string }>(join(folder, REPORT_FILE));
  const known = last?.version === VERSION && isIntact(last) ? last.points : [];
  return points.map((point, n) => {
    const summary = readSummary(pointFolderOf(folder, point.name), () => {});
    return pointReportOf(point, summary, (summary ?? known[n])?.error);
  });
}

/** Tells whether the table was written too. If a spreadsheet holds it, the next report brings it up to date. */
export function writeReport(folder: string, report: SeriesReport): boolean {
  writeSealed(join(folder, REPORT_FILE), report);
  return unlessHeld(() => writeAtomically(join(folder, TABLE_FILE), csvOf(report)));
}
