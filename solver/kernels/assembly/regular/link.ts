import { alignedSizeOf } from '../records';

/** One block of a chain: blocks of one level, end to end along the selected axis. */
@unmanaged
export class Link {
  block: usize;
  /** For each pencil, the first of its cut-face overrides; 0 in a block that has none. */
  overrides: usize;
  /** Its changes and its neighbours', when it was last found undisturbed. */
  undisturbedAt: i32;
  wasUndisturbed: bool;
  maySkip: bool;
  /** In the sweep in hand. */
  isSkipped: bool;
}

export const LINK_BYTES = alignedSizeOf<Link>(sizeof<usize>());

export function linkAt(chain: usize, index: i32): Link {
  return changetype<Link>(chain + <usize>index * LINK_BYTES);
}

export function defineLink(chain: usize, index: i32, block: usize, overrides: usize, maySkip: bool): void {
  const link = linkAt(chain, index);
  link.block = block;
  link.overrides = overrides;
  link.wasUndisturbed = false;
  link.maySkip = maySkip;
}
