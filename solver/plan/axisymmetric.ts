import { InputError } from '../base/input-error.ts';
import type { Setup } from '../case/setup.ts';

/** Refuses what would not be the same all round the x axis. */
export function checkAxisymmetric({ equations, domain, boundaries, inflow, start }: Setup): void {
  const refuse = (cause: string, remedy: string, key: string): never => {
    throw new InputError(`${cause} ${remedy}, or remove "axisymmetric".`, key);
  };
  if (equations === 'advection') refuse('Advection is planar.', 'Choose another flow', 'axisymmetric');
  if (domain.min[1] !== 0) {
    refuse('An axisymmetric domain starts on the axis.', 'Make the y of "domain.min" 0', 'domain.min');
  }
  if (boundaries[2] !== 'reflective') {
    refuse('The low y side is the axis.', 'Leave out "boundaries.yMin"', 'boundaries.yMin');
  }
  if (inflow.velocity[1] !== 0) {
    const key = start.type === 'uniform' ? 'flow.alpha' : start.type === 'shock' ? 'flow.angle' : 'flow.velocity';
    refuse('An axisymmetric stream runs along x.', `Leave out "${key}"`, key);
  }
}
