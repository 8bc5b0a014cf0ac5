import { gunzipSync } from 'node:zlib';
import { InputError } from '../../base/input-error.ts';
import { damagedAt, EXPORT_AGAIN, namesOf } from './contents.ts';
import { MAX_GZIP_LAYERS, tooLargeUnpacked, unpackedLimit } from './limits.ts';
import { hasExactBinarySize } from './stl-binary.ts';
import { asText } from './text.ts';
import { isZip, namesInZip, unzipped } from './zip.ts';

const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

const DOWNLOAD = 'Download the file itself, with the "Raw" or "Download" link.';

export const GLTF_TEXT = /^\s*\{\s*"(asset|accessors|scenes?|nodes|meshes|buffers|bufferViews|extensionsUsed)"\s*:/;

const MESH_FORMATS: Record<string, RegExp> = {
  'a PLY': /^ply\s/,
  'a binary glTF': /^glTF/,
  'a glTF': GLTF_TEXT,
  'an OFF': /^C?OFF\s/,
  'an FBX': /^(Kaydara FBX|; FBX)/,
  'a Blender': /^BLENDER/,
  'a Rhino': /^3D Geometry File/,
};

const CAD_FORMATS: Record<string, RegExp> = {
  'a SolidWorks, Inventor or Solid Edge': /^\xd0\xcf.\xe0/,
  'a CATIA': /^V5_CFV2/,
  'a Creo': /^#UGC:/,
  'an NX': /^SPLMSSTR/,
  'a Parasolid': /^\*\*ABCDEFGHIJ/,
  'an ACIS': /^(ACIS|ASM) BinaryFile|^\d+ \d+ \d+ \d+\s+@?\d+ [^\n]*\b(ACIS|ASM)\b/,
  'a JT': /^Version \d+\.\d+ JT/,
  'a DWG': /^AC10\d\d\0/,
  'a DXF': /^\s*(999\s+[^\n]*\s+)?0\s+SECTION\s|^AutoCAD Binary DXF/,
  'an OpenVSP': /<Vsp_Geometry/,
  'an XML STEP': /<(\w+:)?(iso_10303_28|Uos)\b/,
};

const EXPORT_STEP = 'Open it in the program that made it, and export it as STEP or STL.';
const OPENROCKET = 'it is an OpenRocket design, not a shape. In OpenRocket, choose File, Export as, Wavefront OBJ.';

/** Programs whose own files are zip archives, by a file that they hold. */
const ARCHIVES: [name: RegExp, message: string][] = [
  [/\.ork$/i, OPENROCKET],
  [/^Document\.xml$/, `it is a FreeCAD file. ${EXPORT_STEP}`],
  [/^FusionAssetName|\.f3d$/, `it is a Fusion file. ${EXPORT_STEP}`],
  [/\.(sldprt|sldasm|ipt|iam|catpart|catproduct|prt|x_t)$/i, `it holds only a CAD program’s own files. ${EXPORT_STEP}`],
];

const MODEL_ENDING = /\.(step|stp|iges|igs|stl|obj|3mf)$/i;

/** What people open by mistake, by how it starts. */
const OTHER_FORMATS: [start: RegExp, message: string][] = [
  [/^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|!--)/i, `it is an HTML web page, not a model. ${DOWNLOAD}`],
  [/^version https:\/\/git-lfs/, 'it is a Git LFS pointer, not the model. Run "git lfs pull" to fetch that.'],
  [/<openrocket\b/, OPENROCKET],
  [/<RockSimDocument/, 'it is a RockSim design, not a shape. Open it in OpenRocket, and export it as Wavefront OBJ.'],
  [/^(7z\xbc\xaf|Rar!)/, 'it is a 7z or RAR archive. Unpack it, and open the model inside.'],
  ...Object.entries(CAD_FORMATS).map(([name, start]): [RegExp, string] => [
    start,
    `it is ${name} file. ${EXPORT_STEP}`,
  ]),
  ...Object.entries(MESH_FORMATS).map(([name, start]): [RegExp, string] => [
    start,
    `it is ${name} file, and Kerf reads STEP, IGES, STL, OBJ and 3MF. Open it in Blender or MeshLab, and export it as binary STL.`,
  ]),
];

export function refuseOtherFormats(bytes: Buffer): void {
  const start = bytes.subarray(0, 1024);
  const head = (asText(start) ?? start).toString('latin1');
  const mistake = OTHER_FORMATS.find(([pattern]) => pattern.test(head));
  if (mistake) throw new InputError(mistake[1]);
}

function gunzipped(bytes: Buffer, fileSize: number): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: unpackedLimit(fileSize) });
  } catch (error) {
    if (error instanceof RangeError) throw tooLargeUnpacked(fileSize);
    throw damagedAt(`within its ${bytes.length} bytes`, 'the gzip data is truncated or damaged');
  }
}

/** The one model in an archive, as in a zipped STEP file; or the archive itself, if it is a 3MF package. */
function modelInZip(archive: Buffer): Buffer {
  const names = namesInZip(archive);
  if (names.some((name) => /\.model$/i.test(name))) return archive;
  const models = names.filter((name) => MODEL_ENDING.test(name));
  if (models.length > 1) {
    throw new InputError(
      `it is a zip archive of several models: ${namesOf(models)}. Unpack it, and open those you want.`,
    );
  }
  const [, known] = ARCHIVES.find(([pattern]) => models.length === 0 && names.some((name) => pattern.test(name))) ?? [];
  const [only] = models.length === 0 && names.length === 1 && !/\.\w{1,4}$/.test(names[0]) ? names : models;
  if (known || !only) {
    const held = names.length > 0 ? `, only ${namesOf(names)}` : '';
    throw new InputError(known ?? `it is a zip archive with no 3MF model, and no STEP, IGES, STL or OBJ file${held}.`);
  }
  return unzipped(archive, (name) => name === only)[0][1];
}

/** The content of a file, out of any gzip or zip wrapping. Refuses an empty file and the formats that we know we cannot use. */
export function unpacked(file: Buffer): Buffer {
  let bytes = file;
  for (let layers = 0; isGzip(bytes); layers++) {
    if (layers === MAX_GZIP_LAYERS) throw new InputError('it is gzipped many times over. Unpack it first.');
    bytes = gunzipped(bytes, file.length);
  }
  if (isZip(bytes)) bytes = modelInZip(bytes);
  if (isZip(bytes) && modelInZip(bytes) !== bytes)
    throw new InputError('it is zipped many times over. Unpack it first.');
  if (bytes.length === 0) throw new InputError(`the file is empty. ${EXPORT_AGAIN}`);
  if (!hasExactBinarySize(bytes)) refuseOtherFormats(bytes);
  return bytes;
}
