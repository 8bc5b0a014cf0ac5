import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../base/input-error.ts';
import { norm } from '../../base/vector.ts';
import { areaVector, joined, type Triangles } from '../triangles.ts';
import { type Contents, EXPORT_AGAIN } from './contents.ts';
import { checkTriangleCount } from './limits.ts';

// STEP and IGES, through OpenCascade as the package occt-import-js has it. That is under the LGPL, so it is not bundled:
// a build has it in files of its own, which can be replaced.

export type CadFormat = 'STEP' | 'IGES';

interface CadMesh {
  name: string;
  attributes: { position: { array: number[] } };
  index: { array: number[] };
}

type CadReader = (content: Uint8Array, options: object) => { success: boolean; meshes: CadMesh[] };
type OpenCascade = Record<'ReadStepFile' | 'ReadIgesFile', CadReader>;

/** OpenCascade takes about twenty times a file's size, and has 2 GB. */
const MAX_CAD_BYTES = 100e6;

/** A facet turns by at most 4°, so a round part keeps its volume to 0.1%, and is smooth beside any cell that is fine enough for it. */
const TESSELLATION = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 3e-4,
  angularDeflection: 0.14,
};

export function cadFormatIn(text: Buffer): CadFormat | undefined {
  const head = text.toString('latin1', 0, 1024);
  if (/^\s*ISO-10303/.test(head)) return 'STEP';
  return /^[^\r\n]{72}S[ 0]{6}1/.test(head) ? 'IGES' : undefined;
}

/** A new one for each file, so that its memory goes with it, and a file that breaks it harms no other. */
function loadOpenCascade(): OpenCascade {
  const [here, require] = [fileURLToPath(import.meta.url), createRequire(import.meta.url)];
  const script =
    extname(here) === '.ts' ? require.resolve('occt-import-js') : join(dirname(here), '../occt/occt-import-js.cjs');
  const code = new WebAssembly.Module(readFileSync(join(dirname(script), 'occt-import-js.wasm')));
  // Given its instance at once, the module is ready when it returns. Its own chatter would spoil a report in JSON.
  const module = {
    instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => unknown) =>
      receive(new WebAssembly.Instance(code, imports)),
    print() {},
    printErr() {},
  };
  require(script)(module);
  return module as typeof module & OpenCascade;
}

function meshesIn(text: Buffer, format: CadFormat): CadMesh[] | undefined {
  const read = loadOpenCascade()[format === 'STEP' ? 'ReadStepFile' : 'ReadIgesFile'];
  try {
    const { success, meshes } = read(text, TESSELLATION);
    return success ? meshes : undefined;
  } catch {
    return undefined;
  }
}

/** OpenCascade reads what it can of a file that is cut short, and says nothing. */
const isWhole = (text: Buffer, format: CadFormat): boolean =>
  (format === 'STEP' ? /END-ISO-10303-21/ : /T[ 0]{6}1\W*$/).test(
    text.toString('latin1', Math.max(0, text.length - 65_536)),
  );

/** OpenCascade leaves triangles of no area at a pole or a tip. They are no fault of the file's. */
function withoutPoles({ attributes, index }: CadMesh): Triangles {
  const surface = { positions: Float64Array.from(attributes.position.array), indices: Uint32Array.from(index.array) };
  const hasArea = Array.from(
    { length: surface.indices.length / 3 },
    (_, triangle) => norm(areaVector(surface, triangle)) > 0,
  );
  return { ...surface, indices: surface.indices.filter((_, corner) => hasArea[Math.floor(corner / 3)]) };
}

export function readCad(text: Buffer, format: CadFormat): Contents {
  if (text.length > MAX_CAD_BYTES) {
    throw new InputError(
      `it is a ${format} file of more than ${MAX_CAD_BYTES / 1e6} MB. Export only the outer skin, or a binary STL file.`,
    );
  }
  if (!isWhole(text, format)) throw new InputError(`it is a ${format} file that is cut short. ${EXPORT_AGAIN}`);
  const meshes = meshesIn(text, format);
  if (!meshes) throw new InputError(`it is a ${format} file that is damaged. ${EXPORT_AGAIN}`);
  const corners = meshes.reduce((sum, { index }) => sum + index.array.length, 0);
  if (corners === 0) {
    throw new InputError(
      `it is a ${format} file with no solid or surface in it. Export the solid itself, with any parts that it refers to.`,
    );
  }
  checkTriangleCount(corners / 3);
  const surfaces = meshes.map(withoutPoles);
  let triangles = 0;
  const groups = meshes.map(({ name }, n) => {
    const firstTriangle = triangles;
    triangles += surfaces[n].indices.length / 3;
    return { name, firstTriangle };
  });
  return { ...joined(surfaces), groups, unit: 0.001, notes: [] };
}
