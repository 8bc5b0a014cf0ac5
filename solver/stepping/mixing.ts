import { VARIABLES } from '../gas/variables.ts';
import type { Address } from '../kernels/kernels.ts';
import type { Cell } from '../mesh/mesh.ts';
import { cellVolumeAt } from '../mesh/tree/grid.ts';
import type { Field } from './field.ts';
import type { RemoteCells } from './remote-cells.ts';

interface Neighbourhood {
  /** Where its mean is kept, laid out like a cell. */
  mean: Address;
  /** Heaviest first. The weights add up to 1. */
  members: { address: Address; weight: number }[];
}

/** How many neighbourhoods hold each cell, by its id. */
export function countOverlaps(neighbourhoods: readonly (readonly number[])[]): Map<number, number> {
  const overlaps = new Map<number, number>();
  for (const ids of neighbourhoods) for (const id of ids) overlaps.set(id, (overlaps.get(id) ?? 0) + 1);
  return overlaps;
}

/**
 * Averages the state over neighbourhoods that may overlap. A cell shares its volume equally among those that hold it,
 * and takes the mean of their means, as in Berger and Giuliani's state redistribution. That conserves, and depends on
 * no order of visiting. Means are taken as offsets from one value, so that a uniform state keeps its bits.
 */
export class Mixing {
  private readonly field: Field;
  private readonly neighbourhoods: Neighbourhood[];
  /** For each of this rank's cells, the means that it takes. */
  private readonly targets = new Map<Address, Address[]>();

  constructor(
    field: Field,
    remoteCells: RemoteCells,
    groups: readonly Cell[][],
    overlaps: ReadonlyMap<number, number>,
  ) {
    this.field = field;
    this.neighbourhoods = groups.map((cells) => {
      const shareOf = (cell: Cell): number =>
        (cell.shape.volumeFraction *
          field.mesh.radiusWeightOf(cell) *
          cellVolumeAt(field.mesh.grid, cell.block.level)) /
        (overlaps.get(cell.id) ?? 1);
      const volume = cells.reduce((sum, cell) => sum + shareOf(cell), 0);
      const members = cells.map((cell) => ({ address: remoteCells.addressOf(cell), weight: shareOf(cell) / volume }));
      const mean = remoteCells.spareCell();
      for (const cell of cells.filter(({ block }) => field.owns(block))) {
        const address = field.addressOf(cell);
        this.targets.set(address, [...(this.targets.get(address) ?? []), mean]);
      }
      return { mean, members: members.sort((a, b) => b.weight - a.weight) };
    });
  }

  /** The remote cells must be fresh. */
  findMeans(): void {
    const { values } = this.field.heap;
    const { valueBytes, variableStride } = this.field.layout;
    for (const { mean, members } of this.neighbourhoods) {
      for (let variable = 0; variable < VARIABLES; variable++) {
        const offset = variable * variableStride;
        const base = values[(members[0].address + offset) / valueBytes];
        let change = 0;
        for (const { address, weight } of members) change += weight * (values[(address + offset) / valueBytes] - base);
        values[(mean + offset) / valueBytes] = base + change;
      }
    }
  }

  isMeanPhysical(neighbourhood: number): boolean {
    return this.field.kernels.findUnphysical(this.neighbourhoods[neighbourhood].mean, 0, 1) !== 0;
  }

  applyMeans(): void {
    const { values } = this.field.heap;
    const { valueBytes, variableStride } = this.field.layout;
    this.targets.forEach((means, cell) => {
      for (let variable = 0; variable < VARIABLES; variable++) {
        const offset = variable * variableStride;
        const base = values[(means[0] + offset) / valueBytes];
        let change = 0;
        for (const mean of means) change += values[(mean + offset) / valueBytes] - base;
        values[(cell + offset) / valueBytes] = base + change / means.length;
      }
    });
  }
}
