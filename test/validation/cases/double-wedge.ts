import { radians } from '../../../solver/base/vector.ts';
import { example } from '../examples.ts';
import { traceFront } from '../measures/front.ts';
import { Snapshot } from '../measures/snapshot.ts';

const MACH = 1.3;
const TURN = radians(-25);
/** Before the second triple point has caught up with the first. */
export const EARLY_TIME = 0.004;

const CELLS_BEHIND_FRONT = 6;
const LEAST_SHOCK = 1.03;
/** A rise of pressure is steep if it is by this ratio from each cell to the next. */
const STEEP = 1.003;

export const doubleWedgeCase = (cells) => example('double-wedge', { domain: { cells: [cells, cells] } });

/** From the experiment's frame, in which the floor is level and the corner is the origin, to the grid's. */
export const toGrid = (x, y) => [x * Math.cos(TURN) - y * Math.sin(TURN), x * Math.sin(TURN) + y * Math.cos(TURN)];

export function earlySnapshot(run) {
  const frame = run.frames.find(({ time }) => time >= EARLY_TIME);
  return new Snapshot(run, frame);
}

/**
 * A triple point is where a reflected shock joins the leading one. A path down the back of the leading shock crosses
 * each of those as a steep rise of pressure. Gives the middle of each such rise, and its pressure ratio.
 */
export function reflectedShocksOf(snapshot) {
  const front = traceFront(snapshot, { mach: MACH, place: toGrid, ahead: 0.8, behind: 0, top: 0.9 });
  const path = front.map(([y, x]) => {
    const point = [x - CELLS_BEHIND_FRONT * snapshot.spacing, y];
    return { point, pressure: snapshot.pressureAt(toGrid(...point)) };
  });
  const rises = [[path[0]]];
  for (const sample of path.slice(1)) {
    if (sample.pressure > STEEP * rises.at(-1).at(-1).pressure) rises.at(-1).push(sample);
    else rises.push([sample]);
  }
  return rises
    .map((rise) => {
      const [low, high] = [rise[0].pressure, rise.at(-1).pressure];
      return { point: rise.find(({ pressure }) => pressure >= (low + high) / 2).point, ratio: high / low };
    })
    .filter(({ ratio }) => ratio >= LEAST_SHOCK);
}
