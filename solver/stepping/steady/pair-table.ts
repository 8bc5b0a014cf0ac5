import type { Arena } from '../../kernels/heap.ts';
import type { Address, Kernels } from '../../kernels/kernels.ts';

type TableKernel = (table: Address, count: number, argument: number) => void;

export type TableKernelName = {
  [Name in keyof Kernels]: Kernels[Name] extends TableKernel ? Name : never;
}[keyof Kernels];

const ITEMS_IN_CHUNK = 256;

/** Items that a kernel works on two at a time. The table grows by chunks, so that no item moves once it has an address. */
export class PairTable<Name extends TableKernelName = TableKernelName> {
  readonly chunks: { table: Address; count: number }[] = [];
  private readonly kernels: Kernels;
  private readonly arena: Arena;
  private readonly pairBytes: number;
  private readonly name: Name;

  constructor(kernels: Kernels, arena: Arena, pairBytes: number, name: Name) {
    this.kernels = kernels;
    this.arena = arena;
    this.pairBytes = pairBytes;
    this.name = name;
  }

  get count(): number {
    return this.chunks.reduce((sum, { count }) => sum + count, 0);
  }

  /** `define` writes item n of a chunk, and gives the address of its result. A pair's first item also fills its second lane. */
  add(define: (table: Address, n: number) => Address): Address {
    if ((this.chunks.at(-1)?.count ?? ITEMS_IN_CHUNK) === ITEMS_IN_CHUNK)
      this.chunks.push({ table: this.arena.filled((ITEMS_IN_CHUNK / 2) * this.pairBytes, 0), count: 0 });
    const chunk = this.chunks[this.chunks.length - 1];
    if (chunk.count % 2 === 0) define(chunk.table, chunk.count + 1);
    return define(chunk.table, chunk.count++) >>> 0;
  }

  /** With the table's own kernel, or another that takes the same items. */
  run(argument = 0, name: TableKernelName = this.name): void {
    const kernel: TableKernel = this.kernels[name];
    for (const { table, count } of this.chunks) kernel(table, count, argument);
  }
}
