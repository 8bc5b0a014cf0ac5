import { counted } from '../finding.ts';
import { sequence } from '../triangles.ts';
import { type Contents, damagedAt } from './contents.ts';
import { checkTriangleCount, MAX_COORDINATE, MAX_TRIANGLES } from './limits.ts';
import { asText, coordinateFault } from './text.ts';

const HEADER = 84;
/** A normal, three vertices, and two bytes that some exporters use for colour. */
const RECORD = 50;

const vertexOffset = (vertex: number): number => HEADER + RECORD * Math.floor(vertex / 3) + 12 * (1 + (vertex % 3));

export const trianglesInBinary = (size: number): number => Math.floor((size - HEADER) / RECORD);

/** Text cannot pass this test: four printable bytes give a count that needs a file of many gigabytes. */
export const hasExactBinarySize = (bytes: Buffer, size = bytes.length): boolean =>
  bytes.length >= HEADER && size === HEADER + RECORD * bytes.readUInt32LE(80);

/** A real triangle has three different corners and shares one with another triangle; padding and comments do not. */
function isTriangle(bytes: Buffer, record: number): boolean {
  const corners = [0, 1, 2].map((corner) => vertexOffset(3 * record + corner)).map((at) => bytes.subarray(at, at + 12));
  if (corners.some((corner, index) => corner.equals(corners[(index + 1) % 3]))) return false;
  const start = HEADER + RECORD * record;
  if (asText(bytes.subarray(start, start + RECORD))) return false;
  return corners.some((corner) => bytes.subarray(0, start).includes(corner) || bytes.includes(corner, start + RECORD));
}

/** How many triangles there are, where the header and the size of the file may disagree. */
function settleCount(bytes: Buffer): Pick<Contents, 'notes' | 'ifOpen'> & { count: number } {
  if (bytes.length < HEADER) {
    throw damagedAt(
      `byte ${bytes.length}`,
      `the file is truncated: the header of a binary STL file alone takes ${HEADER} bytes`,
    );
  }
  const stated = bytes.readUInt32LE(80);
  const held = trianglesInBinary(bytes.length);
  const spare = bytes.length - HEADER - RECORD * stated;
  if (spare === 0) return { count: stated, notes: [] };
  if (stated === held || (stated < held && !isTriangle(bytes, stated))) {
    return { count: stated, notes: [`ignored ${counted(spare, 'byte')} after the last triangle.`] };
  }
  const disagreement = `its header promises ${counted(stated, 'triangle')}, but it holds ${held.toLocaleString('en-US')}`;
  const isPlausible = stated <= MAX_TRIANGLES;
  const cause = `${isPlausible ? 'the file is truncated' : 'the file is truncated, or is not an STL file'}: ${disagreement}`;
  const truncated = damagedAt(`byte ${bytes.length}`, cause);
  const endsOnRecord = (bytes.length - HEADER) % RECORD === 0;
  if (stated > held && (!endsOnRecord || held === 0)) throw truncated;
  const mayBeCutShort = !endsOnRecord || (stated > held && isPlausible);
  return {
    count: held,
    notes: [`${disagreement}. All were read.`],
    ifOpen: mayBeCutShort ? truncated.message : undefined,
  };
}

/** The format is little-endian, but some old workstations wrote their own order. */
const isBigEndian = (bytes: Buffer): boolean =>
  bytes.length > HEADER && !hasExactBinarySize(bytes) && bytes.length === HEADER + RECORD * bytes.readUInt32BE(80);

export function readBinaryStl(bytes: Buffer): Contents {
  const isLittleEndian = !isBigEndian(bytes);
  const { count, ...remarks } = isLittleEndian ? settleCount(bytes) : { count: bytes.readUInt32BE(80), notes: [] };
  checkTriangleCount(count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const positions = new Float32Array(9 * count);
  for (let vertex = 0; vertex < 3 * count; vertex++) {
    const start = vertexOffset(vertex);
    for (let axis = 0; axis < 3; axis++) {
      const value = view.getFloat32(start + 4 * axis, isLittleEndian);
      if (!(Math.abs(value) <= MAX_COORDINATE)) {
        throw damagedAt(
          `byte ${start + 4 * axis}`,
          `in triangle ${Math.floor(vertex / 3) + 1}, ${coordinateFault(value)}`,
        );
      }
      positions[3 * vertex + axis] = value;
    }
  }
  return { positions, indices: sequence(3 * count), ...remarks };
}
