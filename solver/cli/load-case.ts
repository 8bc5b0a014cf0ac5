import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../case/input-error.ts';
import type { Case } from '../case/schema.ts';
import { withFile } from '../geometry/read/input-file.ts';
import { hasExactBinarySize } from '../geometry/read/stl-binary.ts';
import { asText } from '../geometry/read/text.ts';
import { GLTF_TEXT } from '../geometry/read/unpack.ts';
import { caseForStl, type Prepared, prepareCase, readCaseFile, type StlOptions } from '../service/cases/prepare.ts';

export type CaseFlags = Partial<StlOptions> & Pick<Case, 'quality' | 'axisymmetric'>;

const GEOMETRY_ENDING = /\.(stl|obj|3mf|ply|step|stp|iges|igs)(\.gz)?$/i;
const SNIFFED_BYTES = 4096;

/** By its content. The geometry reader says what to do about the formats that it does not take. */
function isGeometry(path: string): boolean {
  const status = statSync(path, { throwIfNoEntry: false });
  // A pipe can be read only once, and each reader has its own words for a file that is missing or empty.
  if (!status?.isFile() || status.size === 0) return GEOMETRY_ENDING.test(path);
  const start = withFile('.', path, (file) => {
    const [first] = file.pieces(0);
    return first;
  });
  const head = (asText(start) ?? start).toString('latin1', 0, SNIFFED_BYTES);
  if (/^\s*[{/]/.test(head) && !hasExactBinarySize(start, status.size)) return GLTF_TEXT.test(head);
  return !/\.json$/i.test(path);
}

/** The file's name with no folder and no extensions. */
export const stemOf = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/(\.kerf)?\.[^.]*$/, '');

export function loadCase(path: string, flags: CaseFlags, memory?: number): Prepared {
  const { quality, axisymmetric } = flags;
  const chosen = { ...(quality && { quality }), ...(axisymmetric && { axisymmetric }) };
  if (!isGeometry(path)) {
    return prepareCase(
      { name: stemOf(path), ...withFlags(readCaseFile(path), flags), ...chosen },
      dirname(path),
      memory,
    );
  }
  const { mach } = flags;
  if (mach === undefined)
    throw new InputError(`${path} is only a shape. Give the stream’s speed too, such as --mach 2.`);
  return prepareCase({ ...caseForStl(path, { ...flags, mach }), ...chosen }, '.', memory);
}

/** A script can sweep one case file over Mach numbers and angles. */
function withFlags(source: Case, { mach, alpha, units, rotate }: CaseFlags): Case {
  if (units || rotate) {
    const key = units ? 'units' : 'rotate';
    throw new InputError(`--${key} is for a bare STL file. In a case file, set "${key}" on the body.`);
  }
  if (mach === undefined && alpha === undefined) return source;
  if (source.flow.type !== 'freestream') {
    const cause = `--mach and --alpha set a free stream, but this case’s flow is "${source.flow.type}".`;
    throw new InputError(`${cause} Edit the case instead.`);
  }
  const speed = mach !== undefined && { mach, speed: undefined };
  return { ...source, flow: { ...source.flow, ...speed, ...(alpha !== undefined && { alpha }) } };
}
