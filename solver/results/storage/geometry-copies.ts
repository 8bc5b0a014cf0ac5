// A folder's own copies of the files that its case names.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Body } from '../../case/schema.ts';
import { pathIn } from '../../geometry/read/case-path.ts';
import { DamagedFileError, sha256, writeAtomically, writing } from './files.ts';

export const GEOMETRY_FOLDER = 'geometry';

/** The SHA-256 of each copy, by its name. */
export type Checksums = Record<string, string>;

interface Copy {
  name: string;
  bytes: Buffer;
}

function withFilesAs<Value>(value: Value, rename: (file: string) => string): Value {
  return JSON.parse(JSON.stringify(value), (_, body: Body | null) =>
    body?.type === 'stl' || body?.type === 'aerofoil' ? { ...body, file: rename(body.file) } : body,
  );
}

/** Reads the files that `original` names, and gives it with the paths that their copies will have. */
export function gatherGeometry<Value>(original: Value, sourceFolder: string) {
  const byPath = new Map<string, Copy>();
  const value = withFilesAs(original, (file) => {
    const path = pathIn(sourceFolder, file);
    const name = `${byPath.size + 1}-${basename(path).replace(/^\d+-/, '')}`;
    const copy = byPath.get(path) ?? { name, bytes: readFileSync(path) };
    byPath.set(path, copy);
    return `${GEOMETRY_FOLDER}/${copy.name}`;
  });
  const copies = [...byPath.values()];
  const geometry: Checksums = Object.fromEntries(copies.map(({ name, bytes }) => [name, sha256(bytes)]));
  return { value, copies, geometry };
}

export function writeCopies(folder: string, copies: Copy[]): void {
  if (copies.length > 0) writing(folder, () => mkdirSync(join(folder, GEOMETRY_FOLDER), { recursive: true }));
  for (const { name, bytes } of copies) writeAtomically(join(folder, GEOMETRY_FOLDER, name), bytes);
}

export const namesOfCopies = (geometry: Checksums = {}): string[] =>
  Object.keys(geometry).filter((name) => !/[\\/]/.test(name));

/** Gives what was read from `path`, unless it names a file that is not one of the copies. */
export function withOwnFiles<Value>(value: Value, geometry: Checksums, path: string): Value {
  const copies = namesOfCopies(geometry).map((name) => `${GEOMETRY_FOLDER}/${name}`);
  return withFilesAs(value, (file) => {
    if (copies.includes(file)) return file;
    throw new DamagedFileError(path, `it names ${file}, which is not one of the run’s own files`);
  });
}

export function requireCopies(folder: string, geometry: Checksums): void {
  for (const name of namesOfCopies(geometry)) {
    const copy = join(folder, GEOMETRY_FOLDER, name);
    if (!existsSync(copy)) throw new DamagedFileError(folder, `${GEOMETRY_FOLDER}/${name} is missing`);
    if (sha256(readFileSync(copy)) !== geometry[name]) throw new DamagedFileError(copy, 'its checksum is wrong');
  }
}
