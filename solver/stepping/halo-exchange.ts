import type { Address } from '../kernels/kernels.ts';
import type { Block } from '../mesh/block-tree.ts';
import type { Field } from './field.ts';

/** Spans of memory, as a start and a length in words of 4 bytes, one after another. */
interface Message {
  spans: number[];
  length: number;
}

/** Below this many words, a loop copies faster than a view can be made. */
const SHORT = 32;

function copy(to: Uint32Array, toStart: number, from: Uint32Array, fromStart: number, length: number): void {
  if (length > SHORT) to.set(from.subarray(fromStart, fromStart + length), toStart);
  else for (let n = 0; n < length; n++) to[toStart + n] = from[fromStart + n];
}

const doublesFor = ({ length }: Message): number => Math.ceil(length / 2);

const wordsOf = ({ buffer, byteOffset, length }: Float64Array): Uint32Array =>
  new Uint32Array(buffer, byteOffset, 2 * length);

/**
 * A repeatable set of copies between the ranks' memories. A sender and its receiver must list their spans in the
 * same order; they do when both walk the same list of blocks.
 */
export class HaloExchange {
  private readonly field: Field;
  private readonly outgoing: Message[];
  private readonly incoming: Message[];
  private messages: Float64Array[] | undefined;
  private expected: number[] | undefined;

  constructor(field: Field) {
    this.field = field;
    const empty = (): Message[] => Array.from({ length: field.communicator.size }, () => ({ spans: [], length: 0 }));
    this.outgoing = empty();
    this.incoming = empty();
  }

  send(rank: number, address: Address, bytes: number): void {
    HaloExchange.add(this.outgoing[rank], address, bytes);
  }

  receive(rank: number, address: Address, bytes: number): void {
    HaloExchange.add(this.incoming[rank], address, bytes);
  }

  /** Where rank `reader` will find a block's state: in the block if it is its own, or else in a copy from `allocate`. */
  copyTo(block: Block, reader: number, allocate: (bytes: number) => Address): Address {
    if (block.owner === reader) return block.address;
    const { communicator, layout } = this.field;
    if (block.owner === communicator.rank) this.send(reader, block.address, layout.blockBytes);
    if (reader !== communicator.rank) return 0;
    const address = allocate(layout.blockBytes);
    this.receive(block.owner, address, layout.blockBytes);
    return address;
  }

  /** Collective. */
  run(): void {
    this.start();
    this.finish();
  }

  /**
   * Collective: the first half of `run`, which copies out what is sent and does not wait. Any work may be done
   * before `finish` that is not collective and does not need what is to arrive.
   */
  start(): void {
    const { communicator, heap } = this.field;
    if (communicator.size === 1) return;
    this.messages ??= this.outgoing.map((message) => new Float64Array(doublesFor(message)));
    this.messages.map(wordsOf).forEach((message, rank) => {
      const { spans } = this.outgoing[rank];
      for (let n = 0, done = 0; n < spans.length; done += spans[n + 1], n += 2) {
        copy(message, done, heap.words, spans[n], spans[n + 1]);
      }
    });
    this.expected ??= this.incoming.map(doublesFor);
    communicator.startExchange(this.messages, this.expected);
  }

  /** Collective: the second half of `run`, which waits for what was sent here and puts it in place. */
  finish(): void {
    const { communicator, heap } = this.field;
    if (communicator.size === 1) return;
    communicator
      .finishExchange()
      .map(wordsOf)
      .forEach((message, rank) => {
        const { spans } = this.incoming[rank];
        for (let n = 0, done = 0; n < spans.length; done += spans[n + 1], n += 2) {
          copy(heap.words, spans[n], message, done, spans[n + 1]);
        }
      });
  }

  private static add(message: Message, address: Address, bytes: number): void {
    message.spans.push(address / 4, bytes / 4);
    message.length += bytes / 4;
  }
}
