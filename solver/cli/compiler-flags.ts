import { setFlagsFromString } from 'node:v8';

/** Node 24's. Earlier ones have no middle tier to carry the set-up, and a later one may not know the flags. */
const KNOWN_V8 = '13.';

/**
 * Meshing runs hundreds of functions for a moment each, and every thread optimises them anew. At V8's own thresholds that is
 * a quarter of a Draft's CPU time, most of it for code that has finished by then. A large mesh still passes these.
 */
export function optimiseOnlyHotCode(): void {
  if (!process.versions.v8.startsWith(KNOWN_V8)) return;
  setFlagsFromString('--invocation-count-for-turbofan=100000');
  setFlagsFromString('--invocation-count-for-osr=30000');
}
