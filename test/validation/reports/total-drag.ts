import { dynamicPressureOf } from '../../../solver/case/setup.ts';
import { CHAPMAN_KESTER, laminarFriction, plateFriction, schoenherrFriction } from '../cases/flat-plate.ts';
import { boattailPoints, fromFile, measuredPoints, unscoredNosePoints } from '../cases/measured-drag.ts';
import { placings } from '../cases/true-shape.ts';
import { atLeast, atMost, fourPlaces, percent, reported, skipped } from '../figures.ts';
import { greatestSize, mean, rms } from '../measures/statistics.ts';
import { COLORS, dragCurves } from '../plots/chart.ts';

const TITLE = 'Total drag, against ranges and tunnels';
const WORST_ERROR = { fast: 0.1, slow: 0.12, body: 0.12 };
/** Slow runs are costly, so the gate has only the one that is furthest off. */
const SLOW_IN_GATE = 'M33 bullet at Mach 0.918';
const isFast = ({ mach }) => mach >= 1.2;
const labelOf = ({ body, mach }) => `${body} at Mach ${mach}`;

const chosenPoints = ({ shared, gate }) =>
  measuredPoints(shared).filter((point) => !gate || isFast(point) || labelOf(point) === SLOW_IN_GATE);

function otherSources(shared) {
  const rolled = placings(3).map(({ roll, shift }, n) => {
    const source = fromFile(shared, 'basic-finner', 0.03, { mach: 2 }, false);
    const [body] = source.bodies;
    return [
      `rolled-${n}`,
      { ...source, bodies: [{ ...body, rotate: [roll, 0, 0], translate: shift.map((part) => 0.003 * part) }] },
    ];
  });
  const { source } = measuredPoints(shared).find((point) => labelOf(point) === 'M33 bullet at Mach 1.972');
  return {
    ...Object.fromEntries(rolled),
    solid: { ...source, axisymmetric: false },
    slow: fromFile(shared, 'sport-rocket', 0.05, { mach: 0.3 }, false),
  };
}

/** A measurement of some of the parts has the band of those, without the other parts' own sources. */
function compared(point, { totalDrag: drag }) {
  const value = point.parts.reduce((sum, part) => sum + drag[part], 0);
  const leftOut = [
    ...(point.parts.includes('base') ? [] : ['base']),
    ...(point.parts.includes('friction') ? [] : ['friction', 'transition', 'roughness']),
  ];
  const half = Math.hypot(
    ...Object.entries(drag.sources).flatMap(([name, width]) => (leftOut.includes(name) ? [] : width)),
  );
  const [low, high] = leftOut.length > 0 ? [value - half, value + half] : [drag.low, drag.high];
  return {
    ...point,
    value,
    low,
    high,
    error: value / point.measured - 1,
    isHeld: low <= point.measured && point.measured <= high,
  };
}

/** Of the computed pressure. In a slow inviscid stream, a nose on a long tube has no drag. */
function frontDragOf({ summary: { loadAlongBody }, setup }) {
  const front = loadAlongBody.forces.slice(0, loadAlongBody.forces.length / 2);
  return front.reduce((sum, [drag]) => sum + drag, 0) / (dynamicPressureOf(setup) * setup.reference.area);
}

function plateFigures() {
  const laminar = [0.5, 2, 5].map(
    (mach) => plateFriction(mach, 1e6, { transition: 'laminar' }, 17) / laminarFriction(mach, 1e6) - 1,
  );
  const turbulent = CHAPMAN_KESTER.map(
    ([mach, ratio]) => plateFriction(mach, 1e7, { transition: 'tripped' }, 17) / (ratio * schoenherrFriction(1e7)) - 1,
  );
  return [
    atMost('Flat plate: worst error of the laminar friction, against Blasius', greatestSize(laminar), 0.02, percent),
    atMost(
      'Flat plate: worst error of the turbulent friction, against Chapman and Kester',
      greatestSize(turbulent),
      0.08,
      percent,
    ),
  ];
}

const errorsOf = (points) => points.map(({ error }) => Math.abs(error));
const heldShareOf = (points) => mean(points.map(({ isHeld }) => Number(isHeld)));

/** Each body has a check of its own too, so that one's gain cannot hide another's loss in the mean of all. */
function fastFigures(points) {
  const label = `From Mach 1.2 up, ${points.length} points`;
  const widths = points.map(({ low, high, value }) => (high - low) / (2 * value));
  const bodies = Map.groupBy(points, ({ body }) => (body.startsWith('Nose') ? 'Stoney’s noses' : body.split(',')[0]));
  return [
    atMost(`${label}: mean error`, mean(errorsOf(points)), 0.04, percent),
    atMost(`${label}: worst error`, Math.max(...errorsOf(points)), WORST_ERROR.fast, percent),
    atLeast(`${label}: measurements that lie within the band`, heldShareOf(points), 0.9, percent),
    atMost(`${label}: mean half-width of the band`, mean(widths), 0.08, percent),
    ...[...bodies].map(([body, own]) =>
      atMost(`${body}, from Mach 1.2 up: mean error`, mean(errorsOf(own)), WORST_ERROR.body, percent),
    ),
  ];
}

function plotOf(points) {
  const series = ['HB-2', 'Sphere', 'Basic Finner', 'M33 bullet'].flatMap((body, n) => {
    const own = points.filter((point) => point.body === body && point.mach <= 5).sort((a, b) => a.mach - b.mach);
    const curve = (key) => own.map((point) => [point.mach, point[key]]);
    const bands = ['low', 'high'].map((key) => ({ points: curve(key), style: 'dashes', color: `${COLORS[n]}70` }));
    return [
      { label: body, points: curve('value'), color: COLORS[n] },
      ...bands,
      { points: curve('measured'), style: 'rings', color: COLORS[n] },
    ];
  });
  return dragCurves('Total drag at Draft, with its band. Rings are measured.', series);
}

export const totalDrag = {
  name: 'total-drag',
  isViscous: true,
  title: TITLE,
  isInGate: true,
  sources({ shared, gate }) {
    if (!shared) return {};
    const points = [
      ...chosenPoints({ shared, gate }),
      ...(gate ? [] : [...boattailPoints(shared), ...unscoredNosePoints(shared)]),
    ];
    return {
      ...Object.fromEntries(points.map((point) => [labelOf(point), point.source])),
      ...(!gate && otherSources(shared)),
    };
  },
  report(runs, { shared, gate }) {
    if (!shared) return { figures: [...plateFigures(), skipped(TITLE)] };
    const points = chosenPoints({ shared, gate }).map((point) => compared(point, runs[labelOf(point)].summary));
    const slow = points.filter((point) => !isFast(point));
    const single = slow.find((point) => labelOf(point) === SLOW_IN_GATE);
    const scores = [
      ...fastFigures(points.filter(isFast)),
      atMost(`${SLOW_IN_GATE}: error`, Math.abs(single.error), WORST_ERROR.slow, percent),
    ];
    if (gate) return { figures: [...scores, ...plateFigures()] };

    const dragOf = (label) => runs[label].summary.totalDrag;
    const frictions = [0, 1, 2].map((n) => dragOf(`rolled-${n}`).friction);
    const { lift, side } = runs.slow.summary.mean?.coefficients ?? runs.slow.summary.coefficients;
    const unscored = (name, own) => {
      const held = own.map((point) => compared({ ...point, parts: ['pressure'] }, runs[labelOf(point)].summary));
      const text = `${held.filter(({ isHeld }) => isHeld).length}; ${percent(rms(errorsOf(held)))}`;
      return reported(`${name}, ${own.length} points: within the band; root mean square error`, text);
    };
    const figures = [
      ...scores,
      atMost(
        `From Mach 0.5 to 1.2, ${slow.length} points: worst error`,
        Math.max(...errorsOf(slow)),
        WORST_ERROR.slow,
        percent,
      ),
      atLeast(`All ${points.length} points: measurements that lie within the band`, heldShareOf(points), 0.9, percent),
      atMost(
        'M33 bullet at Mach 2: difference between the 3D and axisymmetric drags',
        Math.abs(dragOf('solid').value / dragOf('M33 bullet at Mach 1.972').value - 1),
        0.04,
        percent,
      ),
      atMost(
        'Sport rocket at Mach 0.3: false drag coefficient of the front half',
        Math.abs(frontDragOf(runs.slow)),
        0.02,
        fourPlaces,
      ),
      atMost(
        'Sport rocket at Mach 0.3: false lift or side force coefficient',
        greatestSize([lift, side]),
        0.005,
        fourPlaces,
      ),
      atMost(
        'Basic Finner: spread of the friction with roll and shift',
        Math.max(...frictions) / Math.min(...frictions) - 1,
        0.03,
        percent,
      ),
      ...plateFigures(),
      unscored('NACA’s boattails', boattailPoints(shared)),
      unscored('Stoney’s other noses', unscoredNosePoints(shared)),
      ...points.map((point) =>
        reported(
          labelOf(point),
          `${point.value.toFixed(3)} (${point.low.toFixed(3)} to ${point.high.toFixed(3)}), ${percent(point.error)}`,
          `${point.measured}`,
        ),
      ),
    ];
    return { figures, plot: [[plotOf(points)]] };
  },
};
