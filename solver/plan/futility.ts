import { overlap } from '../base/boxes.ts';
import { axesOf, norm } from '../base/vector.ts';
import type { Case } from '../case/schema.ts';
import type { Setup } from '../case/setup.ts';
import { labelOf } from './cross-checks.ts';
import type { Measures } from './measures.ts';

/** A set-up that would run, and give nothing of use. `key` is what to change. */
export interface Futility {
  message: string;
  key: string;
}

function ofBlast({ start, ambient, equations, domain, dimension }: Setup, measures: Measures): Futility[] {
  if (start.type !== 'regions' || equations !== 'euler') return [];
  if (start.regions.length === 0 && !start.densityProfile && norm(ambient.velocity) === 0)
    return [{ key: 'flow.regions', message: 'The blast has no region, so the gas will stay at rest. Add one.' }];
  return (measures.regions ?? []).flatMap((bounds, index) =>
    overlap(bounds, domain, dimension) && measures.regionHoldsGas?.(index) === false
      ? {
          key: `flow.regions.${index}`,
          message: `Region ${index + 1} lies wholly inside a solid, so it will do nothing. Move it into the gas.`,
        }
      : [],
  );
}

function ofStream({ windAxes, domain, dimension, bodies }: Setup, measures: Measures): Futility[] {
  const closed = measures.bodies.findIndex(
    ({ invert, bounds }) =>
      invert &&
      axesOf(dimension).every((axis) => bounds.min[axis] > domain.min[axis] && bounds.max[axis] < domain.max[axis]),
  );
  if (!windAxes || closed < 0) return [];
  const cause = `${labelOf(bodies[closed], closed)} is closed round its gas, so the stream cannot enter it.`;
  return [
    { key: 'flow.type', message: `${cause} Choose a blast, or move the sides of the domain in to open its ends.` },
  ];
}

function ofNozzle({ flow, domain, bodies = [] }: Case): Futility[] {
  if (flow.type !== 'reservoir' || bodies.length === 0 || bodies.some(({ invert }) => invert) || domain?.max) return [];
  const cause = `${labelOf(bodies[0], 0)} has no gas inside, so the reservoir will blow round it and not through it.`;
  return [{ key: 'bodies.0.invert', message: `${cause} If it is the shape of the nozzle’s duct, turn on "invert".` }];
}

export const futilitiesOf = (source: Case, setup: Setup, measures: Measures): Futility[] => [
  ...ofBlast(setup, measures),
  ...ofStream(setup, measures),
  ...ofNozzle(source),
];
