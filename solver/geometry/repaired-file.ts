import { statSync } from 'node:fs';
import { InputError } from '../base/input-error.ts';
import type { Body } from '../case/schema.ts';
import { enclosureAmong } from './enclosure.ts';
import {
  checkExcluded,
  type FilePart,
  groupsOf,
  labelsOf,
  NOTHING_LEFT,
  onlyTriangles,
  partFrom,
  shellSurface,
  shellsOf,
} from './file-parts.ts';
import { pathIn } from './read/case-path.ts';
import type { Contents } from './read/contents.ts';
import { withFile } from './read/input-file.ts';
import { MOST_GROUPS } from './read/limits.ts';
import { readSurfaceFile } from './read/surface-file.ts';
import { RepairLog } from './repair/log.ts';
import { type Repaired, repaired } from './repair/repair.ts';
import { compacted } from './repair/weld.ts';

export type FileBody = Extract<Body, { type: 'stl' }>;

/** In the file's own coordinates: repair comes before placement, so that units and position cannot change it. */
export interface RepairedFile extends Repaired {
  unit?: number;
  notes: string[];
  log: RepairLog;
  /** Empty if the file is all one part. */
  list: FilePart[];
  /** The names of the parts that together hide all the others. */
  enclosure?: string[];
}

export type Repairer = (body: FileBody, folder: string) => RepairedFile;

/** An enclosure that has no name of its own, as when the body was cut out of it and both are one solid. */
const OUTER_SHELL = 'Outer shell';

function repairContents(contents: Contents, { openings, exclude = [] }: FileBody): RepairedFile {
  const [log, groups] = [new RepairLog(), groupsOf(contents, exclude)];
  const whole = repaired(groups?.kept ?? contents, openings !== 'keep', log);
  if (whole.wasOpen && contents.ifOpen) throw new InputError(contents.ifOpen);

  const isOne = whole.parts.every((part) => part === whole.parts[0]);
  const shells = isOne ? [] : [...shellsOf(whole).values()];
  const surfaces = shells.length > MOST_GROUPS ? [] : shells.map((triangles) => shellSurface(whole, triangles));
  const list = groups?.list ?? surfaces.map((shell, n) => partFrom(`Part ${n + 1}`, shell, exclude));
  const owners = groups?.ownersOf?.(whole) ?? new Uint16Array(whole.parts.length);
  if (!groups) for (const n of surfaces.keys()) for (const triangle of shells[n]) owners[triangle] = n;
  const isFollowed = groups ? groups.ownersOf !== undefined : list.length > 0;

  const remaining = [...surfaces.keys()].filter((n) => groups || !list[n].isExcluded);
  const outer = remaining[enclosureAmong(remaining.map((n) => surfaces[n])) ?? -1];
  let hiders = [...new Set(shells[outer]?.map((triangle) => owners[triangle]))];
  const isShared = shells.some(
    (triangles, n) => n !== outer && triangles.some((each) => hiders.includes(owners[each])),
  );
  if (isShared) {
    hiders = [list.push(partFrom(OUTER_SHELL, surfaces[outer], exclude)) - 1];
    for (const triangle of shells[outer]) owners[triangle] = hiders[0];
  }
  checkExcluded(list, exclude);

  const isKept = (triangle: number): boolean =>
    !list[owners[triangle]]?.isExcluded || (!isFollowed && !hiders.includes(owners[triangle]));
  const kept = exclude.length > 0 ? withOnly(whole, isKept) : whole;
  const enclosure = hiders.filter((n) => !list[n].isExcluded).map((n) => list[n].name);
  return {
    ...kept,
    labels: isFollowed
      ? labelsOf(
          list,
          owners.filter((_, triangle) => isKept(triangle)),
        )
      : undefined,
    unit: contents.unit,
    notes: contents.notes,
    log,
    list,
    ...(enclosure.length > 0 && { enclosure }),
  };
}

function withOnly(whole: Repaired, isKept: (triangle: number) => boolean): Repaired {
  const parts = whole.parts.filter((_, triangle) => isKept(triangle));
  if (parts.length === 0) throw new InputError(NOTHING_LEFT);
  return { ...whole, ...compacted(onlyTriangles(whole, isKept)), parts };
}

export const repairFile: Repairer = (body, folder) =>
  withFile(folder, body.file, (file) => repairContents(readSurfaceFile(file), body));

/** Changes when the file does. */
export function versionOf(path: string): string | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  return status && `${status.size} ${status.mtimeMs}`;
}

/** A file of no more corners is also kept as it was read, since OpenCascade is slow to read it again. */
const MOST_KEPT_CORNERS = 6e6;

/** Spares an editor the reading and repair of a large file each time that its body is turned, or a part left out. */
export class RepairedFiles {
  private readonly byPath = new Map<
    string,
    { version?: string; options: string; file: RepairedFile; read?: Contents }
  >();

  readonly repair: Repairer = (body, folder) => {
    const path = pathIn(folder, body.file);
    const [version, options] = [versionOf(path), JSON.stringify([body.openings === 'keep', body.exclude ?? []])];
    const known = this.byPath.get(path)?.version === version ? this.byPath.get(path) : undefined;
    if (known?.options === options) return known.file;
    return withFile(folder, body.file, (input) => {
      const contents = known?.read ?? readSurfaceFile(input);
      const read = contents.indices.length <= MOST_KEPT_CORNERS ? contents : undefined;
      const file = repairContents(read ? structuredClone(read) : contents, body);
      this.byPath.set(path, { version, options, file, read });
      return file;
    });
  };

  keepOnly(paths: string[]): void {
    for (const path of this.byPath.keys()) if (!paths.includes(path)) this.byPath.delete(path);
  }
}
