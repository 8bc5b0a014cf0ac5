import { STATE_BYTES } from '../../kernels/block-layout.ts';
import { CallList } from '../../kernels/call-list.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address, Kernels } from '../../kernels/kernels.ts';

export interface Difference {
  weight: number;
  plus: Address;
  /** By default, zero. */
  minus?: Address;
}

/** Sums, means and mirror images of states in the wall's tables, which are planned once and found in every sweep. */
export class Combinations {
  private readonly kernels: Kernels;
  private readonly arena: Arena;
  private readonly zero: Address;
  private terms: [into: Address, from: Address, weight: number, plus: Address, minus: Address][] = [];
  private readonly mirroring: CallList<'mirrorState'>;
  private table = { address: 0, count: 0 };

  constructor(kernels: Kernels, arena: Arena) {
    this.kernels = kernels;
    this.arena = arena;
    this.mirroring = new CallList(kernels, 'mirrorState');
    this.zero = arena.filled(STATE_BYTES, 0);
  }

  sum(differences: readonly Difference[]): Address {
    if (differences.length === 0) return this.zero;
    const [first] = differences;
    if (differences.length === 1 && first.weight === 1 && first.minus === undefined) return first.plus;
    const into = this.room();
    differences.forEach(({ weight, plus, minus = this.zero }, n) => {
      this.terms.push([into, n === 0 ? this.zero : into, weight, plus, minus]);
    });
    return into;
  }

  /** The shares add up to 1. With `into`, even a single state is copied there. */
  mean(parts: readonly { address: Address; share: number }[], into?: Address): Address {
    const base = parts[0].address;
    if (parts.length === 1 && into === undefined) return base;
    const mean = into ?? this.room();
    parts.slice(parts.length > 1 ? 1 : 0).forEach(({ address, share }, n) => {
      this.terms.push([mean, n === 0 ? base : mean, share, address, base]);
    });
    return mean;
  }

  /** Found after the sums and means. `sign` is 1 for a state and −1 for a flux. */
  mirrored(state: Address, sign: number, into = this.room()): Address {
    this.mirroring.add(into, state, sign);
    return into;
  }

  find(): void {
    if (this.terms.length > 0) this.write();
    this.kernels.addTerms(this.table.address, this.table.count);
    this.mirroring.run();
  }

  private room(): Address {
    return this.arena.allocate(STATE_BYTES);
  }

  private write(): void {
    const address = this.arena.allocate(this.terms.length * this.kernels.TERM_BYTES.value);
    this.terms.forEach((term, n) => {
      this.kernels.defineTerm(address, n, ...term);
    });
    this.table = { address, count: this.terms.length };
    this.terms = [];
  }
}
