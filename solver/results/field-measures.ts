import { createHash } from 'node:crypto';
import type { Axis } from '../case/vector.ts';
import { VARIABLES } from '../kernels/block-layout.ts';
import { layerOf } from '../mesh/block-tree.ts';
import { cellVolumeAt, spacingAt } from '../mesh/grid.ts';
import { unflatten } from '../mesh/nodes.ts';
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
      return sum * cellVolumeAt(mesh.grid, block.level);
    });
  });
  return { mass, energy: setup.equations === 'euler' ? energy : 0 };
}

/** Into the domain from a reservoir: the mean of ρu over the layer of cells at each such side, times its open area. */
export function massFlowOf(field: Field): number {
  const { mesh, setup, layout } = field;
  const sides = [...setup.boundaries.keys()].filter((side) => setup.boundaries[side] === 'reservoir');
  const [flow] = field.sumByBlock(mesh.tree.allBlocks(), 1, (block) => {
    let sum = 0;
    for (const side of sides) {
      const axis = (side >> 1) as Axis;
      if (mesh.tree.across(block, axis, side & 1) !== 'boundary') continue;
      const layer = layerOf(block, axis, side & 1, 0);
      const area = cellVolumeAt(mesh.grid, block.level) / spacingAt(mesh.grid, block.level)[axis];
      const momentum = field.conserved(block, 1 + axis);
      mesh.volumesIn(block).forEach((volume, slot) => {
        const hostSlot = slot < layout.cells ? slot : (mesh.shapesOf(block)?.shapes[slot].hostSlot as number);
        if (volume > 0 && unflatten(hostSlot, layout.shape)[axis] === layer)
          sum += (side & 1 ? -1 : 1) * momentum[slot] * volume * area;
      });
    }
    return [sum];
  });
  return flow;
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
