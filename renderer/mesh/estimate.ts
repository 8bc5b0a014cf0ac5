import { sidesOf } from '../../solver/base/boxes.ts';
import { norm } from '../../solver/base/vector.ts';
import type { Setup } from '../../solver/case/setup.ts';
import { isSubsonicStream } from '../../solver/case/setup.ts';
import { soundSpeedOf } from '../../solver/gas/thermodynamics.ts';
import { costGrowthOf, developedCells, grownCells, warmTimeOf } from '../../solver/plan/growth.ts';
import type { MeshReport } from '../../solver/service/window/protocol.ts';

/** A steady run usually settles after about this many of its windows. */
const WINDOWS_TO_SETTLE = { supersonic: 2.5, subsonic: 5 };

/** In seconds of flow on the case's own mesh, or what costs as much. */
function settlingTimeOf(setup: Setup): number {
  if (!setup.stop.steady) return Infinity;
  const { window, coarserMeshes = 0 } = setup.stop.steady;
  const first = window * WINDOWS_TO_SETTLE[isSubsonicStream(setup) ? 'subsonic' : 'supersonic'];
  return (first + warmTimeOf(setup, coarserMeshes)) / costGrowthOf(setup) ** coarserMeshes;
}

/** Each level takes twice the steps of the one above it. */
function estimateUpdates(cellsByLevel: number[], setup: Setup): number {
  const { domain, dimension, inflow, start, gas, scheme, stop } = setup;
  const states = [inflow, ...(start.type === 'regions' ? start.regions.map(({ state }) => state) : [])];
  const signalOf = (state: Setup['inflow']): number =>
    norm(state.velocity) + (setup.equations === 'euler' ? soundSpeedOf(state, gas) : 0);
  const spacing = Math.min(...sidesOf(domain, dimension).map((side, axis) => side / domain.cells[axis]));
  const duration = Math.min(stop.time ?? Infinity, settlingTimeOf(setup));
  const steps = Math.min(
    stop.steps ?? Infinity,
    (duration * Math.max(...states.map(signalOf))) / (scheme.cfl * spacing),
  );
  return steps * cellsByLevel.reduce((sum, cells, level) => sum + cells * 2 ** level, 0);
}

/** The cells that a run will grow to, and the cell updates that it will take. Expect them within a factor of two or three. */
export function estimateCost(report: MeshReport, setup: Setup): { cells: number; updates: number } {
  const byLevel = developedCells(report, setup);
  const wanted = byLevel.reduce((sum, count) => sum + count);
  const cells = grownCells(report, setup);
  return { cells, updates: (estimateUpdates(byLevel, setup) * cells) / wanted };
}
