import { createHash } from 'node:crypto';
import { type Axis, norm, product, subtract } from '../case/vector.ts';
import type { Resolution } from '../geometry/resolution.ts';
import { VARIABLES } from '../kernels/block-layout.ts';
import { layerOf } from '../mesh/block-tree.ts';
import { cellVolumeAt, spacingAt } from '../mesh/grid.ts';
import { unflatten } from '../mesh/nodes.ts';
import { sumCounts } from '../parallel/communicator.ts';
import type { Hierarchy } from '../stepping/amr/hierarchy.ts';
import type { Field } from '../stepping/field.ts';
import type { MeshReport, Range, Summary, Totals } from './report.ts';

// Measures of the whole field. All are collective, and have the same bits on any number of ranks.

export function meshReportOf(
  field: Field,
  { levels, wall }: Hierarchy,
  resolution: Resolution,
  warnings: string[],
): MeshReport {
  const { mesh, communicator } = field;
  const [cutCells, doublyShieldedFaces, ...cellsByLevel] = sumCounts(communicator, [
    wall.cells.length,
    wall.enclosedFaces,
    ...levels.map((level) => level.gasCells),
  ]);
  const [fluidVolume, wallArea] = field.sumByBlock(mesh.tree.allBlocks(), 2, (block) => {
    const gas = mesh.volumesIn(block).reduce((sum, volume) => sum + volume);
    const area = mesh.cutCellsIn(block).reduce((sum, cell) => sum + norm(mesh.wallVector(cell)), 0);
    return [gas * cellVolumeAt(mesh.grid, block.level), area];
  });
  const cells = cellsByLevel.reduce((sum, count) => sum + count);
  const { findings, surfaceVolume, surfaceArea } = resolution;
  const { min, max } = field.setup.domain;
  const meanRadiusWeight = mesh.grid.axisymmetric ? Math.PI * max[1] : 1;
  const volume = Math.max(0, product(subtract(max, min)) * meanRadiusWeight - fluidVolume);
  return {
    cells,
    cellsByLevel,
    cutCells,
    doublyShieldedFaces,
    fluidVolume,
    wallArea,
    solid: { volume, surfaceVolume, surfaceArea },
    findings,
    warnings: [...warnings, ...resolution.warnings],
  };
}

export function totalsOf(field: Field): Totals {
  const { mesh, setup } = field;
  const [mass, energy] = field.sumByBlock(mesh.tree.allBlocks(), 2, (block) => {
    const volumes = mesh.volumesIn(block);
    return [0, VARIABLES - 1].map((variable) => {
      const values = field.variable(block.address, variable);
      let sum = 0;
      for (let slot = 0; slot < values.length; slot++) {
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
      const momentum = field.variable(block.address, 1 + axis);
      mesh.volumesIn(block).forEach((volume, slot) => {
        if (volume > 0 && unflatten(slot, layout.shape)[axis] === layer)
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
    state.set([block.level, block.key]);
    for (let variable = 0; variable < VARIABLES; variable++) {
      state.set(field.variable(block.address, variable), 2 + variable * cells);
    }
    // WebAssembly leaves the bits of a NaN to the processor, and a sweep that is skipped would have made −0 into 0.
    for (let n = 0; n < state.length; n++) state[n] ||= 0;
    const digest = createHash('sha256').update(state).digest();
    return Array.from({ length: 8 }, (_, word) => digest.readUInt32LE(4 * word));
  });
  return createHash('sha256').update(digests).digest('hex');
}
