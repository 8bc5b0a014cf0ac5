import { BARRIER_BYTES, Barrier } from './barrier.ts';
import type { Communicator } from './communicator.ts';

/** Numbers in one mailbox. A longer exchange takes several rounds. */
const CAPACITY = 1 << 18;

/** The memory that the threads of one run share. Pass it to each of them. */
export interface Team {
  size: number;
  shared: SharedArrayBuffer;
}

/** A mailbox starts with where each rank's message ends, in the sender's messages laid end to end. */
const mailboxLength = (size: number): number => size + CAPACITY;

export function createTeam(size: number): Team {
  return { size, shared: new SharedArrayBuffer(BARRIER_BYTES + 2 * size * mailboxLength(size) * 8) };
}

/** Ranks as threads. Each has two mailboxes and uses them in turn, so that one barrier a round is enough. */
export class ThreadCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;
  private readonly barrier: Barrier;
  private readonly mailboxes: Float64Array[][];
  private readonly inboxes: Float64Array[];
  private readonly single = new Float64Array(1);
  private turn = 0;
  private messages: readonly Float64Array[] = [];

  constructor({ size, shared }: Team, rank: number) {
    this.rank = rank;
    this.size = size;
    this.barrier = new Barrier(shared, size);
    const length = mailboxLength(size);
    const mailbox = (n: number): Float64Array => new Float64Array(shared, BARRIER_BYTES + n * length * 8, length);
    this.mailboxes = [0, 1].map((turn) => Array.from({ length: size }, (_, owner) => mailbox(turn * size + owner)));
    this.inboxes = Array.from({ length: size }, () => new Float64Array(0));
  }

  exchange(outgoing: readonly Float64Array[]): readonly Float64Array[] {
    this.startExchange(outgoing);
    return this.finishExchange();
  }

  startExchange(outgoing: readonly Float64Array[]): void {
    this.messages = outgoing;
    if (this.size > 1) this.post(0);
  }

  finishExchange(): readonly Float64Array[] {
    return this.finish(this.rank);
  }

  gather(values: Float64Array): readonly Float64Array[] {
    this.startExchange([values]);
    return this.finish(0);
  }

  max(value: number): number {
    this.single[0] = value;
    let greatest = value;
    for (const [other] of this.gather(this.single)) greatest = Math.max(greatest, other);
    return greatest;
  }

  /** Collects message number `wanted` from every rank, posting any rounds after the first. */
  private finish(wanted: number): readonly Float64Array[] {
    const { messages } = this;
    if (this.size === 1) return messages;
    const received: Float64Array[] = [];
    for (let done = 0, longest = 1; done < longest; done += CAPACITY) {
      if (done > 0) this.post(done);
      this.barrier.wait();
      for (let sender = 0; sender < this.size; sender++) {
        received[sender] = this.collect(sender, wanted, done);
        longest = Math.max(longest, this.mailboxes[this.turn][sender][messages.length - 1]);
      }
    }
    return received;
  }

  private post(done: number): void {
    this.turn ^= 1;
    const mailbox = this.mailboxes[this.turn][this.rank];
    let start = 0;
    this.messages.forEach((message, n) => {
      const from = Math.max(start, done);
      const to = Math.min(start + message.length, done + CAPACITY);
      if (from < to) mailbox.set(message.subarray(from - start, to - start), this.size + from - done);
      start += message.length;
      mailbox[n] = start;
    });
    this.barrier.arrive();
  }

  private collect(sender: number, wanted: number, done: number): Float64Array {
    const mailbox = this.mailboxes[this.turn][sender];
    const start = wanted === 0 ? 0 : mailbox[wanted - 1];
    const length = mailbox[wanted] - start;
    if (this.inboxes[sender].length < length) this.inboxes[sender] = new Float64Array(2 * length);
    const inbox = this.inboxes[sender];
    const from = Math.max(start, done);
    const to = Math.min(start + length, done + CAPACITY);
    if (from < to) inbox.set(mailbox.subarray(this.size + from - done, this.size + to - done), from - start);
    return inbox.subarray(0, length);
  }
}
