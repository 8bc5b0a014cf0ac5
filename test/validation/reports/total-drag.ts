import { CHAPMAN_KESTER, laminarFriction, plateFriction, schoenherrFriction } from '../cases/flat-plate.ts';
import { boattailPoints, fromFile, measuredPoints } from '../cases/measured-drag.ts';
import { placings } from '../cases/true-shape.ts';
import { atLeast, atMost, percent, reported, skipped } from '../figures.ts';
import { greatestSize } from '../measures/statistics.ts';
import { COLORS, chart } from '../plots/chart.ts';

const TITLE = 'Total drag, against ranges and tunnels';
const labelOf = ({ body, mach }) => `${body} at Mach ${mach}`;
const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
const fourPlaces = (value) => value.toFixed(4);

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

function plateFigures() {
  const laminar = [0.5, 2, 5].map(
    (mach) => plateFriction(mach, 1e6, { transition: 'laminar' }, 17) / laminarFriction(mach, 1e6) - 1,
  );
  const turbulent = CHAPMAN_KESTER.map(
    ([mach, ratio]) => plateFriction(mach, 1e7, { transition: 'tripped' }, 17) / (ratio * schoenherrFriction(1e7)) - 1,
  );
  return [
    atMost('Flat plate, laminar, against Blasius', greatestSize(laminar), 0.02, percent),
    atMost('Turbulent, against Chapman and Kester', greatestSize(turbulent), 0.08, percent),
  ];
}

function scoreFigures(points) {
  const [fast, slow] = [points.filter(({ mach }) => mach >= 1.2), points.filter(({ mach }) => mach < 1.2)];
  const errorsOf = (some) => some.map(({ error }) => Math.abs(error));
  return [
    atMost(`From Mach 1.2 up, ${fast.length} points: mean error`, meanOf(errorsOf(fast)), 0.06, percent),
    atMost('The same: worst', Math.max(...errorsOf(fast)), 0.12, percent),
    atMost(`From Mach 0.5 to 1.2, ${slow.length} points: worst`, Math.max(...errorsOf(slow)), 0.15, percent),
    atLeast('Measurements that the band holds', meanOf(points.map(({ isHeld }) => Number(isHeld))), 0.8, percent),
    atMost(
      'Its mean half-width, from Mach 1.2 up',
      meanOf(fast.map(({ low, high, value }) => (high - low) / (2 * value))),
      0.12,
      percent,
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
  return chart({
    title: 'Total drag at Draft, with its band. Rings are measured.',
    series,
    width: 760,
    height: 480,
    x: { label: 'Mach number' },
    y: { label: 'Drag coefficient', zero: true },
  });
}

export const totalDrag = {
  name: 'total-drag',
  title: TITLE,
  sources: ({ shared }) =>
    shared
      ? {
          ...Object.fromEntries(
            [...measuredPoints(shared), ...boattailPoints(shared)].map((point) => [labelOf(point), point.source]),
          ),
          ...otherSources(shared),
        }
      : {},
  report(runs, { shared }) {
    if (!shared) return { figures: [...plateFigures(), skipped(TITLE)] };
    const points = measuredPoints(shared).map((point) => compared(point, runs[labelOf(point)].summary));
    const dragOf = (label) => runs[label].summary.totalDrag;
    const frictions = [0, 1, 2].map((n) => dragOf(`rolled-${n}`).friction);
    const { lift, side } = runs.slow.summary.mean?.coefficients ?? runs.slow.summary.coefficients;
    const boattailErrors = boattailPoints(shared).map((point) => point.measured / dragOf(labelOf(point)).pressure - 1);
    const figures = [
      ...scoreFigures(points),
      atMost(
        'M33 in 3D, against axisymmetric',
        Math.abs(dragOf('solid').value / dragOf('M33 bullet at Mach 1.972').value - 1),
        0.04,
        percent,
      ),
      atMost('Sport rocket at Mach 0.3: pressure drag', Math.abs(dragOf('slow').pressure), 0.02, fourPlaces),
      atMost('Its lift and side force', greatestSize([lift, side]), 0.005, fourPlaces),
      atMost(
        'Basic Finner: spread of friction with roll and shift',
        Math.max(...frictions) / Math.min(...frictions) - 1,
        0.03,
        percent,
      ),
      ...plateFigures(),
      reported(
        `NACA’s ${boattailErrors.length} boattails: within 10%; root mean square`,
        `${boattailErrors.filter((error) => Math.abs(error) <= 0.1).length}; ${percent(Math.sqrt(meanOf(boattailErrors.map((error) => error ** 2))))}`,
      ),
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
