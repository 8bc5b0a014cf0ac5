import { CallList } from '../../kernels/call-list.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address, Kernels } from '../../kernels/kernels.ts';

/** Some sums of Δt·F/Δx through the faces where the level changes, which are cleared together. */
export class FluxRegisters {
  private readonly arena: Arena;
  private readonly clearing: CallList<'clearWords'>;

  constructor(kernels: Kernels, arena: Arena) {
    this.arena = arena;
    this.clearing = new CallList(kernels, 'clearWords');
  }

  allocate(bytes: number): Address {
    const register = this.arena.filled(bytes, 0);
    this.clearing.add(register, bytes);
    return register;
  }

  clear(): void {
    this.clearing.run();
  }
}
