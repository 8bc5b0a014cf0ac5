import { CallList } from '../../kernels/call-list.ts';
import type { Address } from '../../kernels/kernels.ts';
import type { Field } from '../field.ts';
import type { RemoteCells } from '../remote-cells.ts';

/** Ghosts of single cells beyond the sides of the domain. */
export class BoundaryImages {
  private readonly field: Field;
  private readonly remoteCells: RemoteCells;
  private readonly ghosts = new Map<string, Address>();
  private readonly filling: CallList<'fillBoundaryCell'>;

  constructor(field: Field, remoteCells: RemoteCells) {
    this.field = field;
    this.remoteCells = remoteCells;
    this.filling = new CallList(field.kernels, 'fillBoundaryCell');
  }

  /** `cell` may be a ghost itself, beyond another side. */
  ghostOf(cell: Address, side: number): Address {
    const known = this.ghosts.get(`${cell} ${side}`);
    if (known !== undefined) return known;
    const ghost = this.remoteCells.spareCell();
    const { kind, outwards, heldCell } = this.field.boundaries[side];
    this.ghosts.set(`${cell} ${side}`, ghost);
    this.filling.add(side >> 1, ghost, cell, kind, outwards, heldCell);
    return ghost;
  }

  /** Changes the selected axis. */
  fill(): void {
    this.filling.run();
  }
}
