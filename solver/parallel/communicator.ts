import { deserialize, serialize } from 'node:v8';

/** How ranks meet. Every rank makes the same calls in the same order, and a call may wait for them all. */
export interface Communicator {
  readonly rank: number;
  readonly size: number;
  /** Sends `outgoing[r]` to rank r. Gives what each rank sent here, valid until the next call. */
  exchange(outgoing: readonly Float64Array[]): readonly Float64Array[];
  /**
   * The first half of an exchange in which rank r is known to send `expected[r]` numbers here. It does not wait. Until
   * `finishExchange`, make no other call and leave `outgoing` as it is.
   */
  startExchange(outgoing: readonly Float64Array[], expected: readonly number[]): void;
  /** Gives what each rank sent here, valid until the next call. */
  finishExchange(): readonly Float64Array[];
  /** Every rank's values, by rank, valid until the next call. */
  gather(values: Float64Array): readonly Float64Array[];
  max(value: number): number;
}

export type Collectives = Pick<Communicator, 'rank' | 'size' | 'exchange' | 'gather'>;

/** For work that a rank does by itself. */
export const ONE_RANK: Collectives = {
  rank: 0,
  size: 1,
  exchange: (outgoing) => outgoing,
  gather: (values) => [values],
};

/** Exact, and so the same on any number of ranks, only for whole numbers. */
export function sumCounts(communicator: Communicator, counts: readonly number[]): number[] {
  const gathered = communicator.gather(Float64Array.from(counts));
  return counts.map((_, n) => gathered.reduce((sum, values) => sum + values[n], 0));
}

function recordsIn(parts: readonly Float64Array[], width: number): number[][] {
  const records: number[][] = [];
  for (const part of parts) {
    for (let start = 0; start < part.length; start += width) {
      records.push(Array.from(part.subarray(start, start + width)));
    }
  }
  return records;
}

/** Every rank's records of `width` numbers each, in the order of their first number. */
export const gatherRecords = (communicator: Collectives, values: readonly number[], width: number): number[][] =>
  recordsIn(communicator.gather(Float64Array.from(values)), width).sort((a, b) => a[0] - b[0]);

/** Records that start with the same whole number go to the same rank. Gives those that come here. */
export function routeRecords(communicator: Collectives, records: number[][], width: number): number[][] {
  const { size } = communicator;
  if (size === 1) return records;
  const outgoing = Array.from({ length: size }, (): number[] => []);
  for (const record of records) outgoing[Math.abs(record[0]) % size].push(...record);
  return recordsIn(communicator.exchange(outgoing.map((values) => Float64Array.from(values))), width);
}

/** The numbers that any rank has, in one order on all of them. */
export function gatherSet(communicator: Collectives, own: readonly number[]): Set<number> {
  const all = new Set<number>();
  for (const part of communicator.gather(Float64Array.from(own))) for (const value of part) all.add(value);
  return all;
}

/** Every rank's value, by rank. For small values: each byte travels as a number. */
export const gatherValues = <Value>(communicator: Communicator, value: Value): Value[] =>
  communicator.gather(Float64Array.from(serialize(value))).map((bytes) => deserialize(Uint8Array.from(bytes)));

/** Rank 0 alone does some work that would take every rank the same time and memory, and all get its result. */
export const fromLeader = <Value>(communicator: Communicator, work: () => Value): Value =>
  gatherValues(communicator, communicator.rank === 0 ? work() : undefined)[0] as Value;

/** Processes that each work by themselves, and meet seldom. */
export interface Processes extends Pick<Communicator, 'rank' | 'size'> {
  /** Every rank's value, by rank, once all have given theirs. */
  share<Value>(value: Value): Promise<Value[]>;
}

export const ONE_PROCESS: Processes = { rank: 0, size: 1, share: async (value) => [value] };
