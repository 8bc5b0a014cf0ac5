/**
 * Runs `work` one at a time: calls made while it is busy become one more run afterwards. The promise resolves when
 * nothing is left to do.
 */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let busy: Promise<void> | undefined;
  let isWanted = false;

  async function drain(): Promise<void> {
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      busy = undefined;
    }
  }

  return () => {
    isWanted = true;
    busy ??= Promise.resolve().then(drain);
    return busy;
  };
}
