import { VARIABLES } from '../gas/variables.ts';
import type { Arena } from '../kernels/heap.ts';
import type { Address } from '../kernels/kernels.ts';
import type { Cell } from '../mesh/mesh.ts';
import type { Field } from './field.ts';
import { HaloExchange } from './halo-exchange.ts';

/** Copies of single cells that other ranks own. Each is laid out like a cell of a block. */
export class RemoteCells {
  private readonly field: Field;
  private readonly arena: Arena;
  private readonly valueBytes: number;
  private readonly exchange: HaloExchange;
  private readonly addresses = new Map<number, Address>();
  private readonly requests: number[][];
  private nextSlot = 0;
  private slotsLeft = 0;

  constructor(field: Field, arena: Arena) {
    this.field = field;
    this.arena = arena;
    this.valueBytes = field.layout.valueBytes;
    this.exchange = new HaloExchange(field);
    this.requests = Array.from({ length: field.communicator.size }, () => []);
  }

  /** The cell itself if it is this rank's, or else its copy. */
  addressOf(cell: Cell): Address {
    if (this.field.owns(cell.block)) return this.field.addressOf(cell);
    let address = this.addresses.get(cell.id);
    if (address === undefined) {
      address = this.spareCell();
      this.addresses.set(cell.id, address);
      this.requests[cell.block.owner].push(cell.id);
      for (const value of this.valuesOf(address)) this.exchange.receive(cell.block.owner, value, this.valueBytes);
    }
    return address;
  }

  spareCell(): Address {
    if (this.slotsLeft === 0) {
      this.nextSlot = this.arena.allocate(this.field.layout.blockBytes);
      this.slotsLeft = this.field.layout.cells;
    }
    this.slotsLeft--;
    this.nextSlot += this.valueBytes;
    return this.nextSlot - this.valueBytes;
  }

  /** Collective, after the last `addressOf`: tells the owners what to send. */
  connect(): void {
    const { communicator, mesh } = this.field;
    communicator.exchange(this.requests.map((ids) => Float64Array.from(ids))).forEach((ids, rank) => {
      for (const id of ids) {
        const cell = mesh.cellWithId(id);
        for (const value of this.valuesOf(this.field.addressOf(cell))) this.exchange.send(rank, value, this.valueBytes);
      }
    });
  }

  /** Collective. */
  refresh(): void {
    this.exchange.run();
  }

  private valuesOf(cell: Address): Address[] {
    return Array.from({ length: VARIABLES }, (_, variable) => cell + variable * this.field.layout.variableStride);
  }
}
