import { radians } from '../../../solver/base/vector.ts';
import { soundSpeedOf } from '../../../solver/gas/thermodynamics.ts';
import { example } from '../examples.ts';
import { traceFront, triplePointOf } from '../measures/front.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { fitLine, greatestSize } from '../measures/statistics.ts';

export const HALF_ANGLE = radians(35.1);
export const AZIMUTHS = [0, 45, 90];

/** Until then the stem is only a few cells high. */
const FIRST_TIME = 0.0005;

/** The paper's whole domain and its three levels, mirrored so that the shock moves along +x. */
const PAPER = {
  domain: { min: [-0.6, -2, -2], max: [2.5, 2, 2], cells: [62, 80, 80] },
  boundaries: { yMin: 'transmissive', zMin: 'transmissive' },
  refinement: { levels: 3 },
};

export const coneCase = ({ full }) => example('shock-on-cone', full ? PAPER : {});

/** Points of the half-plane at an azimuth in degrees, from their x and radius. */
export const meridian = (azimuth) => (x, radius) => [
  x,
  radius * Math.cos(radians(azimuth)),
  radius * Math.sin(radians(azimuth)),
];

/** A strip that holds the incident shock and the stem ahead of it. */
function searchAround({ time, spacing, setup }, { mach, position }) {
  const incident = position + mach * soundSpeedOf(setup.ambient, setup.gas) * time;
  const margin = 3 * spacing;
  return { mach, ahead: 1.1 * incident + margin, behind: incident - margin, top: incident + margin, pointsPerCell: 3 };
}

/** At each azimuth: the triple point in each frame, and the straight line that fits them best. */
export function triplePointPaths(run) {
  const paths = AZIMUTHS.map(() => []);
  for (const frame of run.frames.filter(({ time }) => time >= FIRST_TIME)) {
    const snapshot = new Snapshot(run, frame);
    const search = searchAround(snapshot, run.source.flow);
    AZIMUTHS.forEach((azimuth, n) => {
      paths[n].push(triplePointOf(traceFront(snapshot, { ...search, place: meridian(azimuth) })));
    });
  }
  return paths.map((points) => {
    const { slope, residuals } = fitLine(points);
    const angle = Math.atan(slope);
    return { points, angle, wander: greatestSize(residuals) * Math.cos(angle) };
  });
}
