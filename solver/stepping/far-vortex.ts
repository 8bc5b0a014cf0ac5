import { type Axis, add, dot, norm, perAxis, scaled, subtract, type Vec3 } from '../base/vector.ts';
import type { Setup } from '../case/setup.ts';
import type { GasState } from '../gas/equation-of-state.ts';
import { machOf } from '../gas/thermodynamics.ts';
import type { BlockLayout } from '../kernels/block-layout.ts';
import type { Address, Kernels } from '../kernels/kernels.ts';
import type { Block } from '../mesh/tree/block-tree.ts';
import { firstCellOf, type Grid, spacingAt } from '../mesh/tree/grid.ts';

/** What the vortex needs of a rank's field. */
interface Host {
  setup: Setup;
  mesh: { grid: Grid };
  layout: BlockLayout;
  kernels: Kernels;
  writeGas(cell: Address, gas: GasState): void;
}

/**
 * The stream at `offset` from a section that has this lift on a metre of span: a point vortex, stretched by Prandtl and
 * Glauert's rule, at the stream's own entropy and total enthalpy. Thomas and Salas, AIAA Journal 24 (1986).
 */
export function streamRoundVortex(
  { ambient, gas }: Pick<Setup, 'ambient' | 'gas'>,
  lift: number,
  offset: Vec3,
): GasState {
  const speed = norm(ambient.velocity);
  const mach = machOf(ambient, gas);
  const across = (offset[1] * ambient.velocity[0] - offset[0] * ambient.velocity[1]) / speed;
  const circulation = lift / (ambient.density * speed);
  const rate = (circulation * Math.sqrt(1 - mach ** 2)) / (2 * Math.PI * (dot(offset, offset) - (mach * across) ** 2));
  const velocity = add(ambient.velocity, scaled([offset[1], -offset[0], 0], rate));
  const warming = 1 + ((gas.gamma - 1) / 2) * mach ** 2 * (1 - dot(velocity, velocity) / speed ** 2);
  const thickening = warming ** (1 / (gas.gamma - 1));
  return { density: ambient.density * thickening, velocity, pressure: ambient.pressure * thickening * warming };
}

/** What the far field holds round a lifting section, whose disturbance fades too slowly for a plain stream to do. */
export class FarVortex {
  /** On a metre of span, after the last step. */
  lift = 0;
  private readonly field: Host;
  private readonly center: Vec3;

  constructor(field: Host, center: Vec3) {
    this.field = field;
    this.center = center;
  }

  /** Writes the ghosts beyond a side of a block, one after another, into a spare block. */
  fillRow(row: Address, block: Block, axis: Axis, side: number): void {
    const { mesh, setup, layout, kernels } = this.field;
    const first = firstCellOf(mesh.grid, block);
    const spacing = spacingAt(mesh.grid, block.level);
    const count = layout.shape[1 - axis];
    for (let line = 0; line < count; line++) {
      const cell = (each: Axis): number => (each === axis ? (side ? block.extent[axis] : -1) : line);
      const point = perAxis((each) => mesh.grid.origin[each] + (first[each] + cell(each) + 0.5) * spacing[each]);
      const gas = streamRoundVortex(setup, this.lift, subtract([point[0], point[1], 0], this.center));
      this.field.writeGas(row + line * layout.valueBytes, gas);
    }
    kernels.blockToConserved(row, row, count);
  }
}
