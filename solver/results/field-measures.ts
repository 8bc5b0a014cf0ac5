import { createHash } from 'node:crypto';
import { norm, type Vec3 } from '../base/vector.ts';
import { foldsOf } from '../case/setup.ts';
import { VARIABLES } from '../gas/variables.ts';
import type { Address } from '../kernels/kernels.ts';
import type { Block } from '../mesh/tree/block-tree.ts';
import { cellVolumeAt } from '../mesh/tree/grid.ts';
import type { Field } from '../stepping/field.ts';
import type { Range, Summary, Totals } from './report.ts';

// Measures of the whole field. All are collective, and have the same bits on any number of ranks.

export function totalsOf(field: Field): Totals {
  const { mesh, setup } = field;
  const [mass, energy] = field.sumByBlock(mesh.tree.allBlocks(), 2, (block) => {
    const volumes = mesh.volumesIn(block);
    return [0, VARIABLES - 1].map((variable) => {
      const values = field.conserved(block, variable);
      let sum = 0;
      for (let slot = 0; slot < volumes.length; slot++) {
        if (!Number.isNaN(values[slot])) sum += values[slot] * volumes[slot];
      }
      return sum * cellVolumeAt(mesh.grid, block.level) * foldsOf(setup);
    });
  });
  return { mass, energy: setup.equations === 'euler' ? energy : 0 };
}

/** NaN, as in a solid cell, fails both comparisons. */
function include(range: Range, value: number): void {
  if (value < range[0]) range[0] = value;
  if (value > range[1]) range[1] = value;
}

export function rangesOf(field: Field): Summary['range'] {
  const ranges = [0, 1, 2].map((): Range => [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]);
  for (const block of field.ownBlocks()) {
    const [density, u, v, w, pressure] = field.primitives(block);
    for (let slot = 0; slot < density.length; slot++) {
      include(ranges[0], density[slot]);
      include(ranges[1], pressure[slot]);
      include(ranges[2], u[slot] * u[slot] + v[slot] * v[slot] + w[slot] * w[slot]);
    }
  }
  const { communicator } = field;
  const [density, pressure, squared] = ranges.map(
    ([min, max]): Range => [-communicator.max(-min), communicator.max(max)],
  );
  return { density, pressure, speed: [Math.sqrt(squared[0]), Math.sqrt(squared[1])] };
}

/** The SHA-256 of the blocks' own hashes, in the tree's order. */
export function stateHashOf(field: Field): string {
  const { cells } = field.layout;
  const state = new Float64Array(2 + VARIABLES * cells);
  const digests = field.gatherByBlock(field.mesh.tree.allBlocks(), 8, (block) => {
    const hash = createHash('sha256');
    for (const page of field.pagesOf(block)) {
      state.set([block.level, block.key]);
      for (let variable = 0; variable < VARIABLES; variable++)
        state.set(field.variable(page, variable), 2 + variable * cells);
      // WebAssembly leaves the bits of a NaN to the processor, and a sweep that is skipped would have made −0 into 0.
      for (let n = 0; n < state.length; n++) state[n] ||= 0;
      hash.update(state);
    }
    const digest = hash.digest();
    return Array.from({ length: 8 }, (_, word) => digest.readUInt32LE(4 * word));
  });
  return createHash('sha256').update(digests).digest('hex');
}

/** For the blocks whose cells differ in volume. It is asked for at every step. */
const knownVolumes = new WeakMap<Block, Float64Array>();

/** Of all the gas along the stream, less what it would have at the stream's own speed. */
export function excessMomentumOf(field: Field, [alongX, alongY, alongZ]: Vec3): number {
  const { mesh, setup, layout } = field;
  const { values } = field.heap;
  const speed = norm(setup.ambient.velocity);
  const stride = layout.variableStride / layout.valueBytes;

  /** Leaves out the NaN of solid cells. */
  function sumOver(page: Address, volumes: Float64Array | undefined, firstSlot: number): number {
    let sum = 0;
    for (let n = 0, cell = page / layout.valueBytes; n < layout.cells; n++, cell++) {
      const momentum =
        alongX * values[cell + stride] + alongY * values[cell + 2 * stride] + alongZ * values[cell + 3 * stride];
      const excess = momentum - speed * values[cell];
      if (!Number.isNaN(excess)) sum += volumes ? excess * volumes[firstSlot + n] : excess;
    }
    return sum;
  }

  const [total] = field.sumByBlock(mesh.tree.allBlocks(), 1, (block) => {
    if ((block.atWall || setup.axisymmetric) && !knownVolumes.has(block))
      knownVolumes.set(block, mesh.volumesIn(block));
    const volumes = knownVolumes.get(block);
    const sum = field.pagesOf(block).reduce((all, page, n) => all + sumOver(page, volumes, n * layout.cells), 0);
    return [sum * cellVolumeAt(mesh.grid, block.level)];
  });
  return total;
}
