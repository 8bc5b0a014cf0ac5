import { VARIABLES } from '../kernels/block-layout.ts';
import type { Field } from '../stepping/field.ts';
import type { Frame, FrameBlock } from './frame.ts';

/** This rank's blocks. By default they are in shared memory, and so reach a viewer's thread without another copy. */
export function captureFrame(
  field: Field,
  time: number,
  step: number,
  allocate = (bytes: number): ArrayBufferLike => new SharedArrayBuffer(bytes),
): Frame {
  const { mesh, layout } = field;
  const own = field.ownBlocks().map((block) => ({ block, distances: mesh.shapesOf(block)?.distances }));
  const valueCount = VARIABLES * layout.cells;
  const bytes = own.reduce((sum, { distances }) => sum + 4 * valueCount + (distances?.byteLength ?? 0), 0);
  const buffer = allocate(bytes);

  let used = 0;
  const blocks = own.map(({ block, distances }) => {
    const captured: FrameBlock = {
      level: block.level,
      index: block.index,
      values: new Float32Array(buffer, used, valueCount),
    };
    used += captured.values.byteLength;
    field.primitives(block).forEach((values, variable) => {
      captured.values.set(values, variable * layout.cells);
    });
    if (distances) {
      captured.distances = new Float64Array(buffer, used, distances.length);
      captured.distances.set(distances);
      used += distances.byteLength;
    }
    return captured;
  });
  return { grid: mesh.grid, time, step, blocks };
}
