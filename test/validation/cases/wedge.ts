import { radians } from '../../../solver/base/vector.ts';
import { example } from '../examples.ts';
import { partOfStem, traceFront, triplePointOf } from '../measures/front.ts';
import { fitLine, greatestSize, mean, rms, spaced } from '../measures/statistics.ts';

export const MACH = 1.7;
export const SLOPE = radians(30);
export const APEX = 4.69;

export const wedgeCase = (columns, scheme = {}) =>
  example('wedge', { domain: { cells: [columns, Math.round(0.66 * columns)] }, scheme });

/** The triple point, the angle of its path from the apex, and the lower half of the stem's angle to the wall. */
export function reflectionOf(snapshot) {
  const front = traceFront(snapshot, { mach: MACH, place: (x, y) => [x, y], ahead: 22, behind: 17, top: 13 });
  const triplePoint = triplePointOf(front);
  const lowerStem = partOfStem(front, 0.5, 0.95);
  return {
    triplePoint,
    pathAngle: Math.atan2(triplePoint[1], triplePoint[0] - APEX),
    stemAngle: Math.PI + Math.atan(fitLine(lowerStem).slope) - SLOPE,
    stemPoint: lowerStem[0],
  };
}

/** The steepest rise of density on a vertical line 1.5 m behind the triple point, and the ratios across it. */
export function slipLineOf(snapshot, [tripleX, tripleY]) {
  const x = tripleX - 1.5;
  const across = (field, y, reach) => snapshot.at(field, [x, y + reach]) / snapshot.at(field, [x, y - reach]);
  const heights = spaced((x - APEX) * Math.tan(SLOPE) + 0.7, tripleY - 0.5, 400);
  const steepness = (y) => across('density', y, snapshot.spacing);
  const y = heights.reduce((best, next) => (steepness(next) > steepness(best) ? next : best));
  const reach = 6 * snapshot.spacing;
  return { point: [x, y], density: across('density', y, reach), pressure: across('pressure', y, reach) };
}

/** The cut cells' pressure ratios, by metres along the wall from the apex. */
export const wallPressureOf = (snapshot) =>
  snapshot.wall().map(({ at, pressure }) => [(at[0] - APEX) / Math.cos(SLOPE), pressure]);

/**
 * The departure of the wall pressure from a straight line, over 2 m that end three cells behind the stem. `overshoot`
 * is its greatest rise above that line in those three cells.
 */
export function oscillationOf(snapshot) {
  const wall = wallPressureOf(snapshot);
  const [foot] = wall.findLast(([, pressure]) => pressure > 3);
  const end = foot - 3 * snapshot.spacing;
  const points = wall.filter(([along]) => along > end - 2 && along <= end);
  const pressure = mean(points.map((point) => point[1]));
  const { residuals, at } = fitLine(points);
  const excesses = wall.filter(([along]) => along > end && along <= foot).map(([along, value]) => value - at(along));
  return {
    foot,
    pressure,
    rms: rms(residuals) / pressure,
    peak: greatestSize(residuals) / pressure,
    overshoot: Math.max(0, ...excesses) / pressure,
  };
}
