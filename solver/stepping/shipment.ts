import type { Address } from '../kernels/kernels.ts';
import type { Block } from '../mesh/block-tree.ts';
import type { Field } from './field.ts';

/** Pieces of memory, as a start and a length in words of 4 bytes, one after another. */
interface Pieces {
  spans: number[];
  length: number;
}

/** Below this many words, a loop copies faster than a view can be made. */
const SHORT = 32;

function copy(to: Uint32Array, toStart: number, from: Uint32Array, fromStart: number, length: number): void {
  if (length > SHORT) to.set(from.subarray(fromStart, fromStart + length), toStart);
  else for (let n = 0; n < length; n++) to[toStart + n] = from[fromStart + n];
}

const doublesFor = ({ length }: Pieces): number => Math.ceil(length / 2);

const wordsOf = ({ buffer, byteOffset, length }: Float64Array): Uint32Array =>
  new Uint32Array(buffer, byteOffset, 2 * length);

/**
 * A standing order for copies between the ranks' memories. A sender and its receiver must list their pieces in the
 * same order; they do when both walk the same list of blocks.
 */
export class Shipment {
  private readonly field: Field;
  private readonly outgoing: Pieces[];
  private readonly incoming: Pieces[];
  private messages: Float64Array[] | undefined;
  private expected: number[] | undefined;

  constructor(field: Field) {
    this.field = field;
    const empty = (): Pieces[] => Array.from({ length: field.communicator.size }, () => ({ spans: [], length: 0 }));
    this.outgoing = empty();
    this.incoming = empty();
  }

  send(rank: number, address: Address, bytes: number): void {
    Shipment.add(this.outgoing[rank], address, bytes);
  }

  receive(rank: number, address: Address, bytes: number): void {
    Shipment.add(this.incoming[rank], address, bytes);
  }

  /** Where rank `reader` will find a block's state: in the block if it is its own, or else in a copy from `allocate`. */
  lend(block: Block, reader: number, allocate: (bytes: number) => Address): Address {
    if (block.owner === reader) return block.address;
    const { communicator, layout } = this.field;
    if (block.owner === communicator.rank) this.send(reader, block.address, layout.blockBytes);
    if (reader !== communicator.rank) return 0;
    const address = allocate(layout.blockBytes);
    this.receive(block.owner, address, layout.blockBytes);
    return address;
  }

  /** Collective. */
  deliver(): void {
    this.dispatch();
    this.collect();
  }

  /**
   * Collective: the first half of `deliver`, which copies out what is sent and does not wait. Any work may be done
   * before `collect` that is not collective and does not need what is to arrive.
   */
  dispatch(): void {
    const { communicator, heap } = this.field;
    if (communicator.size === 1) return;
    this.messages ??= this.outgoing.map((pieces) => new Float64Array(doublesFor(pieces)));
    this.messages.map(wordsOf).forEach((message, rank) => {
      const { spans } = this.outgoing[rank];
      for (let n = 0, done = 0; n < spans.length; done += spans[n + 1], n += 2) {
        copy(message, done, heap.words, spans[n], spans[n + 1]);
      }
    });
    this.expected ??= this.incoming.map(doublesFor);
    communicator.startExchange(this.messages, this.expected);
  }

  /** Collective: the second half of `deliver`, which waits for what was sent here and puts it in place. */
  collect(): void {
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

  private static add(pieces: Pieces, address: Address, bytes: number): void {
    pieces.spans.push(address / 4, bytes / 4);
    pieces.length += bytes / 4;
  }
}
