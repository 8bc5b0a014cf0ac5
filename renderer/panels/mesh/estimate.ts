import { sidesOf } from '../../../solver/case/boxes.ts';
import { soundSpeedOf } from '../../../solver/case/flow.ts';
import type { Setup } from '../../../solver/case/setup.ts';
import { norm, product } from '../../../solver/case/vector.ts';
import type { MeshReport } from '../../../solver/service/protocol.ts';

/** Cell updates a second on one thread, until a run on this machine has measured it. */
export const USUAL_THREAD_SPEED = 3e6;
/** A steady run usually settles after about this many of its windows. */
const WINDOWS_TO_SETTLE = 5;
/** The share of the domain that shocks keep on their finest level is about this many cells thick. */
const SHOCK_THICKNESS_CELLS = 16;

/** Cells on each level once shocks have formed, taking them for one sheet across the domain. */
export function developedCells({ cellsByLevel }: MeshReport, { domain, dimension, refinement }: Setup): number[] {
  const sheet = product(domain.cells) ** (1 - 1 / dimension) * SHOCK_THICKNESS_CELLS;
  return Array.from({ length: refinement.levels + 1 }, (_, level) => {
    const isTracked = level > 0 && level <= refinement.flowLevels && refinement.shocks;
    return (cellsByLevel[level] ?? 0) + (isTracked ? sheet * 2 ** (level * (dimension - 1)) : 0);
  });
}

/** Each level takes twice the steps of the one above it. */
export function estimateUpdates(cellsByLevel: number[], setup: Setup): number {
  const { domain, dimension, inflow, start, gas, scheme, stop } = setup;
  const states = [inflow, ...(start.type === 'regions' ? start.regions.map(({ state }) => state) : [])];
  const signalOf = (state: Setup['inflow']): number =>
    norm(state.velocity) + (setup.equations === 'euler' ? soundSpeedOf(state, gas) : 0);
  const spacing = Math.min(...sidesOf(domain, dimension).map((side, axis) => side / domain.cells[axis]));
  const duration = Math.min(stop.time ?? Infinity, stop.steady ? WINDOWS_TO_SETTLE * stop.steady.window : Infinity);
  const steps = Math.min(
    stop.steps ?? Infinity,
    (duration * Math.max(...states.map(signalOf))) / (scheme.cfl * spacing),
  );
  return steps * cellsByLevel.reduce((sum, cells, level) => sum + cells * 2 ** level, 0);
}
