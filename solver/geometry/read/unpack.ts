import { gunzipSync } from 'node:zlib';
import { InputError } from '../../base/input-error.ts';
import { damagedAt, EXPORT_AGAIN } from './contents.ts';
import { MAX_GZIP_LAYERS, tooLargeUnpacked, unpackedLimit } from './limits.ts';
import { hasExactBinarySize } from './stl-binary.ts';
import { asText } from './text.ts';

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

/** What people open by mistake, by how it starts. */
const OTHER_FORMATS: [start: RegExp, message: string][] = [
  [/^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|!--)/i, `it is an HTML web page, not a model. ${DOWNLOAD}`],
  [/^version https:\/\/git-lfs/, 'it is a Git LFS pointer, not the model. Run "git lfs pull" to fetch that.'],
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

/** The content of a file, out of any gzip wrapping. Refuses an empty file and the formats that we know we cannot use. */
export function unpacked(file: Buffer): Buffer {
  let bytes = file;
  for (let layers = 0; isGzip(bytes); layers++) {
    if (layers === MAX_GZIP_LAYERS) throw new InputError('it is gzipped many times over. Unpack it first.');
    bytes = gunzipped(bytes, file.length);
  }
  if (bytes.length === 0) throw new InputError(`the file is empty. ${EXPORT_AGAIN}`);
  if (!hasExactBinarySize(bytes)) refuseOtherFormats(bytes);
  return bytes;
}
