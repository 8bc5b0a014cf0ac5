import { PENCIL_BYTES } from './variant';
import { prefetchLine } from './wide';

const CACHE_LINE = 64;

/** Small blocks hop through memory in a way that the processor cannot foresee. WebAssembly has no way to tell it. */
export function prefetch(start: usize, bytes: usize): void {
  if (PENCIL_BYTES > 16) for (let line = start, end = start + bytes; line < end; line += CACHE_LINE) prefetchLine(line);
}
