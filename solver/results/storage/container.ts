import { createHash } from 'node:crypto';
import { fstatSync, readSync, writeFileSync } from 'node:fs';
import { DamagedFileError, requireVersion, withFile, writeAtomically } from './files.ts';

// The layout: MAGIC, the label's length (uint32), the label's SHA-256, the label (JSON), the chunks, their SHA-256.
// The label and each chunk are padded to a multiple of 8 bytes.
const MAGIC = Buffer.from('KERF');
const DIGEST_BYTES = 32;
const PREAMBLE_BYTES = 8 + DIGEST_BYTES;
/** Small chunks are gathered into writes of this size, and large ones pass through it in pieces. */
const STAGE_BYTES = 1 << 20;
/** Chunks are read into buffers of about this size, well under the limit on one ArrayBuffer. */
const SLAB_BYTES = 1 << 28;

interface Label {
  kind: string;
  version: number;
  header: unknown;
  lengths: number[];
}

const aligned = (length: number): number => Math.ceil(length / 8) * 8;
const digestOf = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

/** Atomic, flushed and checksummed. It needs no memory beyond the chunks themselves. */
export function writeContainer(
  path: string,
  kind: string,
  version: number,
  header: object,
  chunks: ArrayBufferView[],
): void {
  const label: Label = { kind, version, header, lengths: chunks.map((chunk) => chunk.byteLength) };
  const json = JSON.stringify(label);
  const labelBytes = Buffer.alloc(aligned(Buffer.byteLength(json)), ' ');
  labelBytes.write(json);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(labelBytes.length);
  writeAtomically(path, (file) => {
    writeFileSync(file, Buffer.concat([MAGIC, length, digestOf(labelBytes), labelBytes]));
    writeChunks(file, chunks);
  });
}

function writeChunks(file: number, chunks: ArrayBufferView[]): void {
  const hash = createHash('sha256');
  const stage = new Uint8Array(STAGE_BYTES);
  let used = 0;
  const flush = (): void => {
    hash.update(stage.subarray(0, used));
    writeFileSync(file, stage.subarray(0, used));
    used = 0;
  };
  for (const { buffer, byteOffset, byteLength } of chunks) {
    for (let done = 0; done < byteLength; ) {
      const count = Math.min(byteLength - done, STAGE_BYTES - used);
      stage.set(new Uint8Array(buffer, byteOffset + done, count), used);
      stage.fill(0, used + count, aligned(used + count));
      used = aligned(used + count);
      done += count;
      if (used === STAGE_BYTES) flush();
    }
  }
  flush();
  writeFileSync(file, hash.digest());
}

/** Throws a `DamagedFileError` if any bit has changed. Each chunk starts on a multiple of 8 bytes. */
export function readContainer(
  path: string,
  kind: string,
  newest: number,
): { header: unknown; version: number; chunks: Uint8Array[] } {
  return withFile(path, 'r', (file) => {
    const { header, version, lengths } = readLabel(file, path, kind, newest);
    const hash = createHash('sha256');
    const chunks: Uint8Array[] = [];
    while (chunks.length < lengths.length) {
      let end = chunks.length;
      let size = 0;
      while (end < lengths.length && size < SLAB_BYTES) size += aligned(lengths[end++]);
      const slab = readBytes(file, size);
      hash.update(slab);
      for (let offset = 0; chunks.length < end; ) {
        const length = lengths[chunks.length];
        chunks.push(slab.subarray(offset, offset + length));
        offset += aligned(length);
      }
    }
    if (!hash.digest().equals(readBytes(file, DIGEST_BYTES))) throw new DamagedFileError(path, 'its checksum is wrong');
    return { header, version, chunks };
  });
}

/** Checks the header and the file's length, without reading the chunks. */
export const readContainerHeader = (path: string, kind: string, newest: number): unknown =>
  withFile(path, 'r', (file) => readLabel(file, path, kind, newest).header);

export const isContainer = (path: string): boolean =>
  withFile(path, 'r', (file) => MAGIC.equals(readBytes(file, MAGIC.length)));

function readLabel(file: number, path: string, kind: string, newest: number): Label {
  const { size } = fstatSync(file);
  const preamble = Buffer.from(readBytes(file, PREAMBLE_BYTES));
  const labelLength = preamble.readUInt32LE(MAGIC.length);
  if (size < PREAMBLE_BYTES + labelLength) throw new DamagedFileError(path, 'it is cut short');
  if (!MAGIC.equals(preamble.subarray(0, MAGIC.length))) throw new DamagedFileError(path, 'it is not a Kerf file');
  const bytes = readBytes(file, labelLength);
  if (!digestOf(bytes).equals(preamble.subarray(8))) throw new DamagedFileError(path, 'its header’s checksum is wrong');
  const label: Label = JSON.parse(new TextDecoder().decode(bytes));
  if (label.kind !== kind) throw new DamagedFileError(path, `it holds a ${label.kind}, not a ${kind}`);
  requireVersion(path, kind, label.version, newest);
  const expected = label.lengths.reduce((sum, length) => sum + aligned(length), PREAMBLE_BYTES + labelLength);
  if (size < expected + DIGEST_BYTES) throw new DamagedFileError(path, 'it is cut short');
  return label;
}

/** Past the end of the file the bytes are zero. */
function readBytes(file: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let done = 0; done < length; ) {
    const count = readSync(file, bytes, done, Math.min(length - done, SLAB_BYTES), null);
    if (count === 0) break;
    done += count;
  }
  return bytes;
}
