import { VARIABLES } from '../kernels/block-layout.ts';
import type { Field } from '../stepping/field.ts';
import type { Frame, FrameBlock, PassingFrame } from './frame.ts';

/** This rank's blocks, with no memory of their own. */
export function passingFrame(field: Field, time: number, step: number): PassingFrame {
  const { mesh, layout, kernels, heap, scratch } = field;
  const own = field.ownBlocks();
  function* blocks(): Generator<FrameBlock> {
    for (const block of own) {
      const distances = mesh.shapesOf(block)?.distances;
      kernels.blockToFrame(scratch, block.address, layout.cells);
      const values = new Float32Array(heap.words.buffer, scratch, VARIABLES * layout.cells);
      yield { level: block.level, index: block.index, values, ...(distances && { distances }) };
    }
  }
  return { grid: mesh.grid, time, step, blocks: { length: own.length, [Symbol.iterator]: blocks } };
}

/** This rank's blocks in shared memory, so that they reach a viewer's thread without another copy. */
export function captureFrame(
  field: Field,
  time: number,
  step: number,
  allocate = (bytes: number) => new SharedArrayBuffer(bytes),
): Frame {
  const bytesOf = (distances?: Float64Array): number =>
    4 * VARIABLES * field.layout.cells + (distances?.byteLength ?? 0);
  const bytes = field.ownBlocks().reduce((sum, block) => sum + bytesOf(field.mesh.shapesOf(block)?.distances), 0);
  const buffer = allocate(bytes);

  let used = 0;
  const frame = passingFrame(field, time, step);
  const blocks = Array.from(frame.blocks, ({ values, distances, ...place }) => {
    const kept: FrameBlock = { ...place, values: new Float32Array(buffer, used, values.length) };
    kept.values.set(values);
    if (distances) {
      kept.distances = new Float64Array(buffer, used + values.byteLength, distances.length);
      kept.distances.set(distances);
    }
    used += bytesOf(distances);
    return kept;
  });
  return { ...frame, blocks };
}

/** A communicator keeps room for the longest message that it has had. */
const BLOCKS_IN_MESSAGE = 32;

/** Collective. Every rank gets the whole flow, without the wall. */
export function gatherFrame(field: Field, time: number, step: number): Frame {
  const { communicator, layout, mesh } = field;
  const own = captureFrame(field, time, step).blocks;
  const width = 4 + VARIABLES * layout.cells;
  const blocks: FrameBlock[] = [];
  for (let first = 0, most = communicator.max(own.length); first < most; first += BLOCKS_IN_MESSAGE) {
    const batch = own.slice(first, first + BLOCKS_IN_MESSAGE);
    const message = new Float64Array(width * batch.length);
    batch.forEach(({ level, index, values }, n) => {
      message.set([level, ...index], width * n);
      message.set(values, width * n + 4);
    });
    for (const part of communicator.gather(message)) {
      for (let at = 0; at < part.length; at += width) {
        const [level, i, j, k] = part.subarray(at);
        blocks.push({ level, index: [i, j, k], values: new Float32Array(part.subarray(at + 4, at + width)) });
      }
    }
  }
  return { grid: mesh.grid, time, step, blocks };
}
