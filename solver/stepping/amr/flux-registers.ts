import { CallList } from '../../kernels/call-list.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address, Kernels } from '../../kernels/kernels.ts';

/** Some sums of Δt·F/Δx through the faces where the level changes, which are cleared, saved and restored together. */
export class FluxRegisters {
  private readonly arena: Arena;
  private readonly clearing: CallList<'clearWords'>;
  private readonly saving: CallList<'copyWords'>;
  private readonly restoring: CallList<'copyWords'>;
  /** Few runs save any, so none has room for that until it does. */
  private readonly withoutRoom: [register: Address, bytes: number][] = [];

  constructor(kernels: Kernels, arena: Arena) {
    this.arena = arena;
    this.clearing = new CallList(kernels, 'clearWords');
    this.saving = new CallList(kernels, 'copyWords');
    this.restoring = new CallList(kernels, 'copyWords');
  }

  allocate(bytes: number): Address {
    const register = this.arena.filled(bytes, 0);
    this.clearing.add(register, bytes);
    this.withoutRoom.push([register, bytes]);
    return register;
  }

  clear(): void {
    this.clearing.run();
  }

  save(): void {
    for (const [register, bytes] of this.withoutRoom) {
      const saved = this.arena.allocate(bytes);
      this.saving.add(saved, register, bytes);
      this.restoring.add(register, saved, bytes);
    }
    this.withoutRoom.length = 0;
    this.saving.run();
  }

  restore(): void {
    this.restoring.run();
  }
}
