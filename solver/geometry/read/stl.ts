import { InputError } from '../../case/input-error.ts';
import { sequence, type Triangles } from '../triangles.ts';

export function readStl(bytes: Uint8Array): Triangles {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = new TextDecoder().decode(bytes.subarray(0, 1000));
  if (/^\s*solid/i.test(head) && /facet/i.test(head)) {
    const text = new TextDecoder().decode(bytes);
    const values = [...text.matchAll(/vertex\s+(\S+)\s+(\S+)\s+(\S+)/gi)].flatMap((match) =>
      match.slice(1).map(Number),
    );
    if (!/endsolid/i.test(text)) throw new InputError('it is truncated. Export or copy it again.');
    return { positions: Float64Array.from(values), indices: sequence(values.length / 3) };
  }
  const count = bytes.length < 84 ? 1 : view.getUint32(80, true);
  if (bytes.length < 84 + 50 * count) throw new InputError('it is truncated. Export or copy it again.');
  const positions = new Float64Array(9 * count);
  for (let at = 0; at < 9 * count; at++)
    positions[at] = view.getFloat32(96 + 50 * Math.floor(at / 9) + 4 * (at % 9), true);
  return { positions, indices: sequence(3 * count) };
}
