import { availableParallelism } from 'node:os';

const ARRIVED = 0;
/** A cache line away, so that arrivals do not disturb the threads that are spinning. */
const GENERATION = 16;

/** Waking a sleeping thread costs some 50 µs, so it spins for about that long first. */
const SPINS = 4_000;

export const BARRIER_BYTES = 128;

export class Barrier {
  private readonly words: Int32Array;
  private readonly parties: number;
  private readonly spins: number;
  private generation = 0;

  constructor(shared: SharedArrayBuffer, parties: number) {
    this.words = new Int32Array(shared, 0, BARRIER_BYTES / 4);
    this.parties = parties;
    // With more threads than cores, spinning holds up the very thread that is awaited.
    this.spins = parties > availableParallelism() ? 0 : SPINS;
  }

  /** Tells the others that this thread has come, and goes on. */
  arrive(): void {
    const { words } = this;
    this.generation = Atomics.load(words, GENERATION);
    if (Atomics.add(words, ARRIVED, 1) < this.parties - 1) return;
    Atomics.store(words, ARRIVED, 0);
    Atomics.add(words, GENERATION, 1);
    Atomics.notify(words, GENERATION);
  }

  /** After `arrive`: waits until every thread has come. */
  wait(): void {
    const { words, generation, spins } = this;
    for (let spin = 0; Atomics.load(words, GENERATION) === generation; spin++) {
      if (spin >= spins) Atomics.wait(words, GENERATION, generation);
    }
  }
}
