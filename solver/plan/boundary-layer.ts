import { InputError } from '../base/input-error.ts';
import { type Box, padded } from '../base/vector.ts';
import type { Case } from '../case/schema.ts';
import { type BoundaryLayerOptions, type Setup, solvesResidual } from '../case/setup.ts';
import { isAirInSi, reynoldsNumberOf } from '../gas/stream.ts';

/** Of the body's length. The layer is thin above the first, and nothing that flies is above the second. */
const REYNOLDS_NUMBERS = { min: 2e3, max: 3e9 };

type Stream = Pick<Setup, 'gas' | 'ambient' | 'windAxes' | 'dimension' | 'bodies' | 'stop' | 'scheme'>;

/** Why there can be no total drag, if there cannot. */
function obstacleTo(setup: Stream): string | undefined {
  const { windAxes, dimension, bodies } = setup;
  if (!windAxes || dimension === 1 || bodies.length === 0 || bodies.some(({ invert }) => invert))
    return 'a body in an open free stream';
  if (isAirInSi(setup)) return undefined;
  return 'air in SI units, since it takes air’s viscosity';
}

export function resolveBoundaryLayer(given: Case['boundaryLayer'], setup: Stream): BoundaryLayerOptions | undefined {
  const { enabled, coupled = solvesResidual(setup), transition = 'natural', base = {}, ...rest } = given ?? {};
  const obstacle = obstacleTo(setup);
  const isAskedFor = Object.entries(given ?? {}).some(([key, value]) => key !== 'coupled' || value);
  if (enabled === false || (obstacle && !isAskedFor)) return undefined;
  if (obstacle) throw new InputError(`The total drag is for ${obstacle}. Remove "boundaryLayer".`, 'boundaryLayer');
  if (rest.wallTemperature && rest.emissivity) {
    const cause = 'A wall with an emissivity finds its own temperature.';
    throw new InputError(`${cause} Remove either "boundaryLayer.wallTemperature" or that.`, 'boundaryLayer.emissivity');
  }
  if (coupled && !solvesResidual(setup)) {
    const cause = 'The boundary layer can act back only on a flow that is solved for its steady state.';
    const remedy =
      'Remove "boundaryLayer.coupled", or the keys of "stop" and "scheme" that make this run follow the flow in time.';
    throw new InputError(`${cause} ${remedy}`, 'boundaryLayer.coupled');
  }
  const boxesOf = (boxes: typeof base.include): Box[] | undefined =>
    boxes?.map(({ min, max }) => ({ min: padded(min), max: padded(max) }));
  return {
    ...(coupled && { coupled }),
    ...rest,
    transition,
    base: { ...base, include: boxesOf(base.include), exclude: boxesOf(base.exclude) },
  };
}

/** Friction depends on the body's real size, which the pressure does not. */
export function sizeWarnings(setup: Setup, length: number): string[] {
  const reynolds = reynoldsNumberOf(setup, length);
  if (!setup.boundaryLayer || (reynolds >= REYNOLDS_NUMBERS.min && reynolds <= REYNOLDS_NUMBERS.max)) return [];
  const fault = reynolds > REYNOLDS_NUMBERS.max ? 'more than anything that flies' : 'too low for a thin boundary layer';
  return [
    `Is the body really ${Number(length.toPrecision(3))} m long? Its Reynolds number is then ${reynolds.toExponential(1)}, ` +
      `${fault}. If not, set its units: the friction depends on them.`,
  ];
}
