import { statSync } from 'node:fs';
import { InputError } from '../base/input-error.ts';
import type { Body } from '../case/schema.ts';
import { labellerOf } from './file-parts.ts';
import { pathIn } from './read/case-path.ts';
import { withFile } from './read/input-file.ts';
import { readSurfaceFile } from './read/surface-file.ts';
import { RepairLog } from './repair/log.ts';
import { type Repaired, repaired } from './repair/repair.ts';

export type FileBody = Extract<Body, { type: 'stl' }>;

/** In the file's own coordinates: repair comes before placement, so that units and position cannot change it. */
export interface RepairedFile extends Repaired {
  unit?: number;
  notes: string[];
  log: RepairLog;
}

export type Repairer = (body: FileBody, folder: string) => RepairedFile;

export const repairFile: Repairer = (body, folder) =>
  withFile(folder, body.file, (file) => {
    const contents = readSurfaceFile(file);
    const faulty = contents.groups?.find(({ fault }) => fault);
    if (faulty) throw new InputError(`the part "${faulty.name}" is not whole. ${faulty.fault}`);
    const [log, labelsOf] = [new RepairLog(), labellerOf(contents)];
    const surface = repaired(contents, body.openings !== 'keep', log);
    if (surface.wasOpen && contents.ifOpen) throw new InputError(contents.ifOpen);
    return { ...surface, labels: labelsOf(surface), unit: contents.unit, notes: contents.notes, log };
  });

/** Changes when the file does. */
export function versionOf(path: string): string | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  return status && `${status.size} ${status.mtimeMs}`;
}

/** Spares an editor the reading and repair of a large file each time that its body is turned or scaled. */
export class RepairedFiles {
  private readonly byPath = new Map<string, { version: string; file: RepairedFile }>();

  readonly repair: Repairer = (body, folder) => {
    const path = pathIn(folder, body.file);
    const version = `${versionOf(path)} ${body.openings === 'keep'}`;
    const known = this.byPath.get(path);
    const file = known?.version === version ? known.file : repairFile(body, folder);
    this.byPath.set(path, { version, file });
    return file;
  };

  keepOnly(paths: string[]): void {
    for (const path of this.byPath.keys()) if (!paths.includes(path)) this.byPath.delete(path);
  }
}
