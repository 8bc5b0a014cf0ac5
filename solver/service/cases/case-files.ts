import { dirname, relative, sep } from 'node:path';
import { regionShapesOf } from '../../case/dimension.ts';
import { checkCase } from '../../case/parse.ts';
import type { Case } from '../../case/schema.ts';
import { pathIn } from '../../geometry/read/case-path.ts';
import { writeAtomically } from '../../results/storage/files.ts';

export const filesOf = (source: Case): string[] =>
  [...(source.bodies ?? []), ...regionShapesOf(source)].flatMap((body) => ('file' in body ? body.file : []));

function withFiles(source: Case, rename: (file: string) => string): Case {
  const renamed = (key: string, value: string): string => (key === 'file' ? rename(value) : value);
  return JSON.parse(JSON.stringify(source), renamed);
}

/** A window holds absolute paths, so that a case can be saved anywhere, or not at all. */
export const anchoredAt = (folder: string, source: Case): Case => withFiles(source, (file) => pathIn(folder, file));

/** With paths relative to the file, and each list of numbers on one line. */
export function writeCaseFile(path: string, source: Case): void {
  const portable = withFiles(checkCase(source), (file) => relative(dirname(path), file).replaceAll(sep, '/'));
  const numberList = /\[\n\s+([-+\d.e,\s]+?)\n\s*\]/g;
  const text = JSON.stringify(portable, null, 2).replace(numberList, (_, list) => `[${list.replace(/\s+/g, ' ')}]`);
  writeAtomically(path, `${text}\n`);
}
