import { along, markChanged, residualOf } from '../layout';
import { settings } from '../settings';
import { balanceRun } from '../steady/balance';
import { linkAt } from './link';
import { sweepRun } from './sweep';
import { isUndisturbed } from './undisturbed';

/**
 * Advances a chain of `length` × `width` × `height` cells by Δt = `dtOverDx`·Δx, skipping the blocks that would not
 * change. For a steady flow it adds that change to their residuals instead. A register is 0 unless the level changes at that end. Returns whether any cell may have ceased to be positive.
 */
export function advanceChain(
  chain: usize,
  length: i32,
  width: i32,
  height: i32,
  lowHalo: usize,
  highHalo: usize,
  lowRegister: usize,
  highRegister: usize,
  dtOverDx: f64,
  radius: f64,
): bool {
  const count = (length + along.size - 1) / along.size;
  // All are judged before any is changed.
  for (let n = 0; n < count; n++) {
    const link = linkAt(chain, n);
    link.isSkipped = link.maySkip && isUndisturbed(link, n ? 0 : lowHalo, n + 1 < count ? 0 : highHalo, radius > 0);
  }

  let failed = false;
  for (let from = 0, to = 0; to <= count; to++) {
    if (to < count && !linkAt(chain, to).isSkipped) continue;
    const start = from * along.size;
    const end = min(to * along.size, length);
    if (to < count) settings.cellsSkipped += min(along.size, length - end) * width * height;
    if (from < to) {
      const run = changetype<usize>(linkAt(chain, from));
      const low = from === 0 ? lowHalo : 0;
      const high = to === count ? highHalo : 0;
      const lowSums = from === 0 ? lowRegister : 0;
      const highSums = to === count ? highRegister : 0;
      const firstRadius = radius ? radius + start : 0;
      if (settings.isSteady)
        balanceRun(run, end - start, width, height, low, high, lowSums, highSums, dtOverDx, firstRadius);
      else if (sweepRun(run, end - start, width, height, low, high, lowSums, highSums, dtOverDx, firstRadius))
        failed = true;
    }
    for (; from < to; from++) {
      const block = linkAt(chain, from).block;
      markChanged(settings.isSteady ? residualOf(block) : block);
    }
    from = to + 1;
  }
  return failed;
}
