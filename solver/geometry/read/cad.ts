import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../base/input-error.ts';
import { norm } from '../../base/vector.ts';
import { RepairLog } from '../repair/log.ts';
import { repaired } from '../repair/repair.ts';
import { snapped } from '../repair/weld.ts';
import { areaVector, boundsOf, diagonalOf, joined, type Triangles } from '../triangles.ts';
import { type Contents, EXPORT_AGAIN, namesOf } from './contents.ts';
import { checkTriangleCount } from './limits.ts';
import { StepIndex } from './step-index.ts';

// STEP and IGES, through OpenCascade as the package occt-import-js has it. That is under the LGPL, so it is not bundled:
// a build has it in files of its own, which can be replaced.

export type CadFormat = 'STEP' | 'IGES';

interface CadMesh {
  name: string;
  attributes: { position: { array: number[] } };
  index: { array: number[] };
  /** The triangles of each face. */
  brep_faces: { first: number; last: number }[];
}

interface CadNode {
  name: string;
  meshes: number[];
  children: CadNode[];
}

type CadReader = (content: Uint8Array, options: object) => { success: boolean; root: CadNode; meshes: CadMesh[] };
type OpenCascade = Record<'ReadStepFile' | 'ReadIgesFile', CadReader>;

/** OpenCascade has 2 GB, and takes from 20 to 90 times a file's size. So a file between these sizes may or may not fit. */
const SAFE_CAD_BYTES = 20e6;
const MAX_CAD_BYTES = 100e6;
const SMALLER = 'Export only the outer skin, or a binary STL file.';

/** The angle is 8°, which OpenCascade halves along an edge. So a circle has 90 sides, and keeps its area to 0.1%. */
const TESSELLATION = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 3e-4,
  angularDeflection: 0.14,
};

/** Where a STEP file's own text begins, after any comments; or −1. */
function startOfStep(text: Buffer): number {
  const head = text.toString('latin1', 0, 65_536);
  return /^\s*(?:\/\*(?:[^*]|\*(?!\/))*\*\/\s*)*(?=ISO-10303)/.exec(head)?.[0].length ?? -1;
}

/** Column 73 of an IGES line names its section. The first is the Start section, or the Global one. */
export function cadFormatIn(text: Buffer): CadFormat | undefined {
  if (startOfStep(text) >= 0) return 'STEP';
  return /^[^\r\n]{72}[SG][ 0]{6}1/.test(text.toString('latin1', 0, 80)) ? 'IGES' : undefined;
}

/** OpenCascade takes no comment before a STEP file, and no IGES file without a Start section. */
function wellBegun(text: Buffer, format: CadFormat): Buffer {
  if (format === 'STEP') return text.subarray(startOfStep(text));
  return text.toString('latin1', 72, 73) === 'S'
    ? text
    : Buffer.concat([Buffer.from(`${'S      1'.padStart(80)}\n`), text]);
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

/** A mesh with no name of its own takes that of the part that holds it. */
function nameMeshes(node: CadNode, meshes: CadMesh[], outerName = ''): void {
  const name = node.name || outerName;
  for (const mesh of node.meshes) meshes[mesh].name ||= name;
  for (const child of node.children) nameMeshes(child, meshes, name);
}

function meshesIn(text: Buffer, format: CadFormat): CadMesh[] | undefined {
  const read = loadOpenCascade()[format === 'STEP' ? 'ReadStepFile' : 'ReadIgesFile'];
  try {
    const { success, root, meshes } = read(wellBegun(text, format), TESSELLATION);
    if (success) nameMeshes(root, meshes);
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
function withoutPoles(surface: Triangles): Triangles {
  const hasArea = Array.from(
    { length: surface.indices.length / 3 },
    (_, triangle) => norm(areaVector(surface, triangle)) > 0,
  );
  return { ...surface, indices: surface.indices.filter((_, corner) => hasArea[Math.floor(corner / 3)]) };
}

/** An IGES file's last line counts the lines of its Directory and Parameter sections. */
function lostLinesOf(text: Buffer): number {
  const lines = text
    .toString('latin1')
    .trimEnd()
    .split(/\r\n|\r|\n/);
  const [, directory, parameters] = /D([ \d]{7})P([ \d]{7})/.exec(lines.at(-1) ?? '') ?? [];
  const whole = lines.filter((line) => /^[^\0]{72}[DP][ \d]{7}/.test(line)).length;
  return lines.length > 1 ? Math.max(0, Number(directory) + Number(parameters) - whole || 0) : 0;
}

function partsNamed(names: string[]): string {
  const known = names.filter((name) => name);
  return known.length === 0 ? 'a part' : `the part${known.length > 1 ? 's' : ''} ${namesOf(known)}`;
}

/** Refuses a STEP file that holds less than it should. */
function checkReferences(index: StepIndex): void {
  const [damaged, external] = [index.damagedParts(), index.externalFiles()];
  if (damaged.length > 0) {
    throw new InputError(`it is a STEP file that is damaged in ${partsNamed(damaged)}. ${EXPORT_AGAIN}`);
  }
  if (external.length > 0 && index.solids().length < external.length) {
    const cause = `it is a STEP assembly whose parts lie in other files, which Kerf does not read: ${namesOf(external)}.`;
    throw new InputError(`${cause} Export the assembly as one file.`);
  }
}

/** Refuses one of which OpenCascade gave less than it holds, and says what else was passed over. */
function checkSolids(index: StepIndex, meshes: CadMesh[], remedy: string): string[] {
  const [solids, names] = [index.solids(), new Set(meshes.map(({ name }) => name))];
  const absent = (parts: string[]): string[] => [...new Set(parts)].filter((name) => !names.has(name));
  if (meshes.length < solids.length) {
    throw new InputError(`it is a STEP file of which ${partsNamed(absent(solids))} could not be read. ${remedy}`);
  }
  const tessellated = absent(index.tessellatedParts()).filter((name) => !solids.includes(name));
  if (tessellated.length > 0) {
    const cause = `it is a STEP file that stores ${partsNamed(tessellated)} as triangles, which Kerf does not read from STEP.`;
    throw new InputError(`${cause} Export it with exact surfaces, or as STL.`);
  }
  const external = index.externalFiles();
  return external.length > 0 ? [`it refers to ${namesOf(external)}, which Kerf did not read.`] : [];
}

/** A face with no triangles is a loss, unless it was so narrow that its part is closed without it. */
function hasLostFaces({ brep_faces }: CadMesh, { positions, indices }: Triangles): boolean {
  if (brep_faces.every(({ first, last }) => last >= first)) return false;
  return (
    indices.length === 0 ||
    repaired({ positions: positions.slice(), indices: indices.slice() }, false, new RepairLog()).wasOpen
  );
}

/**
 * Of the diagonal. Each face finds the points of its rim for itself, and where four rims meet, round-off would decide which
 * two are joined.
 */
const ROUND_OFF = 1e-6;

/** Each mesh is a group. */
export function contentsOf(meshes: CadMesh[], remedy: string): Omit<Contents, 'notes'> {
  const given = meshes.map(({ attributes, index }) => ({
    positions: Float64Array.from(attributes.position.array),
    indices: Uint32Array.from(index.array),
  }));
  const all = joined(given);
  const { positions } = snapped(all, ROUND_OFF * diagonalOf(boundsOf(all.positions)));
  let coordinates = 0;
  const surfaces = given.map((own) => {
    coordinates += own.positions.length;
    return withoutPoles({ ...own, positions: positions.subarray(coordinates - own.positions.length, coordinates) });
  });
  let triangles = 0;
  const groups = meshes.map((mesh, n) => {
    const firstTriangle = triangles;
    triangles += surfaces[n].indices.length / 3;
    const fault = hasLostFaces(mesh, surfaces[n]) && `OpenCascade could not make triangles of all its faces. ${remedy}`;
    return { name: mesh.name, firstTriangle, ...(fault && { fault }) };
  });
  return { ...joined(surfaces), groups, unit: 0.001 };
}

export function readCad(text: Buffer, format: CadFormat): Contents {
  const it = `it is ${format === 'STEP' ? 'a' : 'an'} ${format} file`;
  if (text.length > MAX_CAD_BYTES) throw new InputError(`${it} of more than ${MAX_CAD_BYTES / 1e6} MB. ${SMALLER}`);
  if (!isWhole(text, format)) throw new InputError(`${it} that is cut short. ${EXPORT_AGAIN}`);
  const lostLines = format === 'IGES' ? lostLinesOf(text) : 0;
  if (lostLines > 0) throw new InputError(`${it} that has lost ${lostLines} of its lines. ${EXPORT_AGAIN}`);
  const index = format === 'STEP' ? new StepIndex(text) : undefined;
  if (index) checkReferences(index);

  const isLarge = text.length > SAFE_CAD_BYTES;
  const remedy = isLarge ? `It may be too large for OpenCascade’s memory. ${SMALLER}` : 'Export it again, or as STL.';
  const meshes = meshesIn(text, format);
  if (!meshes) throw new InputError(`${it} that ${isLarge ? 'could not be read' : 'is damaged'}. ${remedy}`);
  const notes = index ? checkSolids(index, meshes, remedy) : [];
  if (meshes.every(({ brep_faces }) => brep_faces.length === 0)) {
    throw new InputError(
      `${it} with no solid or surface in it. Export the solid itself, with any parts that it refers to.`,
    );
  }
  checkTriangleCount(meshes.reduce((sum, mesh) => sum + mesh.index.array.length / 3, 0));
  return { ...contentsOf(meshes, remedy), notes };
}
