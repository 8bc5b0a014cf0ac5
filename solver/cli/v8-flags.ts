import { setFlagsFromString } from 'node:v8';

/** Node 24's. Earlier ones have no middle tier of compiler to carry the set-up, and a later one may not know the flags. */
const KNOWN_V8 = '13.';

export function tuneV8(): void {
  if (!process.versions.v8.startsWith(KNOWN_V8)) return;
  // Meshing runs hundreds of functions for a moment each, and every thread optimises them anew. At V8's own thresholds that
  // is a quarter of a Draft's CPU time, most of it for code that has finished by then. A large mesh still passes these.
  setFlagsFromString('--invocation-count-for-turbofan=100000');
  setFlagsFromString('--invocation-count-for-osr=30000');
  // Inlining any but the smallest functions, too, takes longer to compile than it saves.
  setFlagsFromString('--max-inlined-bytecode-size=60');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  setFlagsFromString('--max-maglev-inlined-bytecode-size=40');
  // Otherwise a heap grows to four times its live size before it is collected.
  setFlagsFromString('--heap-growing-percent=60');
}
