import { Lanes } from './lanes';

// What vectors wider than WebAssembly's need beyond its instructions. `../native/vectors.h` supplies them.

export declare function gatherDoubles(first: usize, step: usize): Lanes;
export declare function gatherSingles(first: usize, step: usize): Lanes;
export declare function scatterDoubles(first: usize, step: usize, lanes: Lanes): void;
export declare function scatterSingles(first: usize, step: usize, lanes: Lanes): void;

/** Each lane's double is at its own offset, in that lane's low 32 bits. */
export declare function gatherAtOffsets(address: usize, offsets: Lanes): Lanes;

/** Asks for a line of the cache, and does not wait for it. */
export declare function prefetchLine(address: usize): void;
