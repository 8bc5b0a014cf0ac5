import { axesOf } from '../base/vector.ts';
import type { Scheme } from '../case/schema.ts';
import type { Setup } from '../case/setup.ts';
import { soundSpeedOf } from '../gas/thermodynamics.ts';
import type { Model } from '../geometry/model.ts';
import type { Resolution } from '../geometry/resolution.ts';
import { SMALL_CELL } from '../plan/scheme.ts';

/** At this Courant number and below, sound died away even in a vessel of 12 cells. */
const SAFE_COURANT_NUMBER = 0.4;

/** Above it, sound gains about 4/N each time that it crosses a vessel of N cells. This allows a factor of seven. */
const MOST_CROSSINGS_PER_CELL = 0.5;

const amplifiesSound = ({ cfl, mergeBelow = 0 }: Scheme): boolean =>
  cfl > SAFE_COURANT_NUMBER && mergeBelow < SMALL_CELL;

/** There is nothing to say of a narrow channel if sound cannot grow in it. */
export function withScheme(resolution: Resolution, scheme: Scheme): Resolution {
  if (amplifiesSound(scheme)) return resolution;
  const findings = resolution.findings.filter(({ kind }) => kind !== 'channel');
  return { ...resolution, findings };
}

/** A small cut cell reflects sound a little late, and so a little louder. That adds up where sound cannot leave. */
export function vesselWarning({ bodies }: Model, setup: Setup, time: number): string[] {
  const { domain, dimension, refinement, scheme, equations } = setup;
  if (equations !== 'euler' || !amplifiesSound(scheme)) return [];
  const travel = time * soundSpeedOf(setup.ambient, setup.gas);
  const isAtRisk = bodies.some(({ invert, bounds: { min, max } }) => {
    const isClosed = axesOf(dimension).every((axis) => min[axis] >= domain.min[axis] && max[axis] <= domain.max[axis]);
    if (!invert || !isClosed) return false;
    return axesOf(dimension).some((axis) => {
      const width = max[axis] - min[axis];
      const cells = (width * domain.cells[axis] * 2 ** refinement.levels) / (domain.max[axis] - domain.min[axis]);
      return travel / width > MOST_CROSSINGS_PER_CELL * cells;
    });
  });
  if (!isAtRisk) return [];
  return [
    'Sound has crossed this vessel many times for the cells that it has, and cut cells amplify it a little at each ' +
      `wall, so late oscillations may be false. Set scheme.mergeBelow to ${SMALL_CELL}.`,
  ];
}
