import type { Seed } from '../../driver/warm-start.ts';
import type { Frame } from '../../results/frame.ts';
import { DamagedFileError } from '../../results/storage/files.ts';
import { listFrames, readFrame } from '../../results/storage/frames.ts';
import { openRunFolder } from '../../results/storage/run-folder.ts';

/** So that the ranks share one copy. */
function inSharedMemory({ blocks, ...frame }: Frame): Frame {
  const size = blocks[0].values.length;
  const all = new Float32Array(new SharedArrayBuffer(4 * size * blocks.length));
  const shared = blocks.map(({ level, index, values }, n) => {
    all.set(values, n * size);
    return { level, index, values: all.subarray(n * size, (n + 1) * size) };
  });
  return { ...frame, blocks: shared };
}

/** The last flow of the first of these runs that has one. A damaged one is passed over, so that it cannot fail every point after it. */
export function seedFrom(runFolders: string[]): Seed | undefined {
  for (const folder of runFolders) {
    const last = listFrames(folder).at(-1);
    try {
      if (last)
        return { frame: inSharedMemory(readFrame(folder, last.step)), ambient: openRunFolder(folder).setup.ambient };
    } catch (error) {
      if (!(error instanceof DamagedFileError)) throw error;
    }
  }
  return undefined;
}
