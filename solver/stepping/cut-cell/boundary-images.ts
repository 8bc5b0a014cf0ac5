import type { Address } from '../../kernels/kernels.ts';
import type { Field } from '../field.ts';
import type { RemoteCells } from '../remote-cells.ts';

/** Ghosts of single cells beyond the sides of the domain. */
export class BoundaryImages {
  private readonly field: Field;
  private readonly remoteCells: RemoteCells;
  private readonly images = new Map<string, { ghost: Address; cell: Address; side: number }>();

  constructor(field: Field, remoteCells: RemoteCells) {
    this.field = field;
    this.remoteCells = remoteCells;
  }

  /** `cell` may be a ghost itself, beyond another side. */
  ghostOf(cell: Address, side: number): Address {
    const image = this.images.get(`${cell} ${side}`) ?? { ghost: this.remoteCells.spareCell(), cell, side };
    this.images.set(`${cell} ${side}`, image);
    return image.ghost;
  }

  /** Changes the selected axis. */
  fill(): void {
    const { kernels, boundaries } = this.field;
    for (const { ghost, cell, side } of this.images.values()) {
      const { kind, outwards, heldCell } = boundaries[side];
      kernels.selectAxis(side >> 1);
      kernels.fillBoundaryCell(ghost, cell, kind, outwards, heldCell);
    }
  }
}
