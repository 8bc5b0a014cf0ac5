import { normalShock } from '../../support/theory.ts';
import { fitLine, greatest, interpolate, spaced } from './statistics.ts';

/**
 * The leading shock of a reflection, as points [height, x] from the top down. `place(x, height)` gives
 * points of a plane in which the incident shock moves along x. The search starts at `ahead`, in still gas.
 */
export function traceFront(snapshot, { mach, place, ahead, behind, top, pointsPerCell = 1 }) {
  const halfway = (1 + normalShock(mach).pressure) / 2;
  const heights = spaced(top, 0, Math.round((pointsPerCell * top) / snapshot.spacing));
  return heights.flatMap((height) => {
    const distance = snapshot.distanceToShock(place(ahead, height), place(behind, height), halfway);
    return distance === undefined ? [] : [[height, ahead - distance]];
  });
}

/** Points [x, height] of the Mach stem, between two shares of its greatest lead over the incident shock. */
export function partOfStem(front, from, to) {
  const incident = front[0][1];
  const lead = greatest(front.map(([, x]) => x)) - incident;
  const heightByX = front.map(([height, x]) => [x, height]);
  return spaced(incident + from * lead, incident + to * lead, 20).map((x) => [x, interpolate(heightByX, x)]);
}

/** [x, height] where the line of the upper stem meets the incident shock. The grid rounds the corner itself. */
export function triplePointOf(front) {
  const incident = front[0][1];
  return [incident, fitLine(partOfStem(front, 0.15, 0.65)).at(incident)];
}
