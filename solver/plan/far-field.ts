import { holds, lengthAlong } from '../base/boxes.ts';
import { add, scaled, type Vec3 } from '../base/vector.ts';
import type { Domain } from '../case/setup.ts';
import { machOf } from '../gas/thermodynamics.ts';
import type { Givens } from './givens.ts';
import { obstacleBounds } from './measures.ts';
import { isSteady } from './stop.ts';

/** Whether the far field can allow for lift: a section, in a steady subsonic stream that is open on every side. */
export function takesFarVortex(givens: Givens): boolean {
  const { source, flow, measures, dimension } = givens;
  const isSection = dimension === 2 && !source.axisymmetric && measures.bodies.every(({ invert }) => !invert);
  const isOpen = Object.values(source.boundaries ?? {}).every((boundary) => boundary === 'farfield');
  return isSection && isOpen && flow.windAxes !== undefined && machOf(flow.ambient, flow.gas) < 1 && isSteady(givens);
}

/** At the quarter chord, where a thin section's lift acts. There is none for bodies that reach a side. */
export function farVortexOf(givens: Givens, domain: Domain): Vec3 | undefined {
  const bodies = obstacleBounds(givens.measures);
  const stream = givens.flow.windAxes?.drag;
  if (!bodies || !stream || !takesFarVortex(givens)) return undefined;
  if (!holds(domain, bodies.min, 2) || !holds(domain, bodies.max, 2)) return undefined;
  const [x, y] = add(scaled(add(bodies.min, bodies.max), 0.5), scaled(stream, -lengthAlong(bodies, stream) / 4));
  return [x, y, 0];
}
