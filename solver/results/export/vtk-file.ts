import { writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { writeAtomically } from '../storage/files.ts';

const TYPE_NAMES = { Float32Array: 'Float32', Float64Array: 'Float64', Int32Array: 'Int32', Uint8Array: 'UInt8' };
const BLOCK_BYTES = 1 << 20;
/** Marks the files that an export may replace. */
export const SIGNATURE = '<!-- Written by Kerf -->';

export interface DataArray {
  name: string;
  values: Float32Array | Float64Array | Int32Array | Uint8Array;
  components?: number;
}

export interface Dataset {
  type: 'UnstructuredGrid' | 'PolyData';
  /** The attributes of the piece, such as NumberOfPoints. */
  counts: Record<string, number>;
  /** By tag, such as Points or CellData. */
  sections: Record<string, DataArray[]>;
}

/** VTK's XML format with compressed, appended data. Version 1.0, as later ones drop our way of giving polyhedra. */
export function writeVtkFile(path: string, { type, counts, sections }: Dataset, time: number): void {
  const appended: Uint8Array[] = [];
  let offset = 0;
  const declare = ({ name, values, components = 1 }: DataArray): string => {
    const kind = TYPE_NAMES[values[Symbol.toStringTag]];
    const shape = `NumberOfComponents="${components}" NumberOfTuples="${values.length / components}"`;
    const tag = `<DataArray type="${kind}" Name="${name}" ${shape} format="appended" offset="${offset}"/>`;
    for (const part of compressed(values)) {
      appended.push(part);
      offset += part.length;
    }
    return tag;
  };
  const attributes = Object.entries(counts).map(([name, count]) => `${name}="${count}"`);
  const lines = [
    '<?xml version="1.0"?>',
    SIGNATURE,
    `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">`,
    `<${type}>`,
    `<FieldData>${declare({ name: 'TimeValue', values: Float64Array.of(time) })}</FieldData>`,
    `<Piece ${attributes.join(' ')}>`,
    ...Object.entries(sections).flatMap(([tag, arrays]) => [`<${tag}>`, ...arrays.map(declare), `</${tag}>`]),
    '</Piece>',
    `</${type}>`,
    '<AppendedData encoding="raw">',
    '_',
  ];
  writeAtomically(path, (file) => {
    for (const part of [lines.join('\n'), ...appended, '\n</AppendedData>\n</VTKFile>\n']) writeFileSync(file, part);
  });
}

/** A table (the count of blocks, their size, the size of a short last one, each one's packed size), then the blocks. */
function compressed({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array[] {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const blocks: Uint8Array[] = [];
  for (let start = 0; start < byteLength; start += BLOCK_BYTES) {
    blocks.push(deflateSync(bytes.subarray(start, start + BLOCK_BYTES), { level: 1 }));
  }
  const sizes = blocks.map((block) => block.length);
  const table = Uint32Array.from([blocks.length, BLOCK_BYTES, byteLength % BLOCK_BYTES, ...sizes]);
  return [new Uint8Array(table.buffer), ...blocks];
}

/** A time series. The names are ours, and need no escaping. */
export function writeCollection(path: string, files: { name: string; time: number }[]): void {
  const entries = files.map(({ name, time }) => `<DataSet timestep="${time}" part="0" file="${name}"/>`);
  const opening = ['<?xml version="1.0"?>', SIGNATURE, '<VTKFile type="Collection" version="1.0">', '<Collection>'];
  writeAtomically(path, [...opening, ...entries, '</Collection>', '</VTKFile>', ''].join('\n'));
}
