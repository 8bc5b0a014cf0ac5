import { centerOf, intersectionOf, longestSide, sizeOf } from './boxes.ts';
import type { Givens } from './givens.ts';
import { obstacleBounds } from './measures.ts';
import { type Body, METRES_PER_UNIT } from './schema.ts';
import type { Domain, Mirror, Setup } from './setup.ts';
import { axesOf, type Box, padded } from './vector.ts';

/** The defaults are in the grid's axes and not the stream's, so that coefficients at different angles compare. */
export function resolveReference(givens: Givens, domain: Domain, boundaries: Setup['boundaries']): Setup['reference'] {
  const { source, measures, dimension } = givens;
  const bounds = obstacleBounds(measures) ?? domain;
  const { area, length, momentCenter } = source.reference ?? {};
  const usualArea = source.axisymmetric
    ? Math.PI * bounds.max[1] ** 2
    : defaultArea(givens) * shareInside(bounds, domain, givens);
  return {
    area: area ?? (usualArea || 1),
    length: length ?? (sizeOf(bounds)[0] || longestSide(bounds, dimension)),
    momentCenter: padded(momentCenter ?? centerOf(bounds).slice(0, dimension)),
    mirrors: mirrorsOf(bounds, domain, boundaries),
  };
}

/** The walls of the domain, along the stream, that pass through the middle of the bodies. */
function mirrorsOf(bounds: Box, domain: Domain, boundaries: Setup['boundaries']): Mirror[] {
  const [middle, size] = [centerOf(bounds), sizeOf(bounds)];
  return ([1, 2] as const).flatMap((axis) =>
    [domain.min[axis], domain.max[axis]]
      .filter(
        (at, side) => boundaries[2 * axis + side] === 'reflective' && Math.abs(at - middle[axis]) < 0.01 * size[axis],
      )
      .map((at) => ({ axis, at })),
  );
}

/** The planform of aerofoils; otherwise the frontal area, or the largest shadow of a sheet that has none. */
function defaultArea({ source, shadows, dimension }: Givens): number {
  const bodies = source.bodies ?? [];
  if (bodies.every((body) => body.type === 'naca' || body.type === 'aerofoil')) {
    const planforms = bodies.map((wing) => {
      const span = dimension === 3 && wing.span ? wing.span * metresOf(wing) : 1;
      return (wing.chord ?? 1) * metresOf(wing) * span;
    });
    return planforms.reduce((sum, planform) => sum + planform, 0);
  }
  const largest = Math.max(...shadows);
  return shadows[0] > 1e-6 * largest ? shadows[0] : largest;
}

const metresOf = ({ units = 'm', scale = 1 }: Body): number => METRES_PER_UNIT[units] * scale;

/** A body that a symmetry plane halves has half the force, so it has half the area too. */
function shareInside(bounds: Box, domain: Domain, { dimension }: Givens): number {
  const whole = sizeOf(bounds);
  const inside = sizeOf(intersectionOf([bounds, domain]));
  const across = axesOf(dimension).filter((axis) => axis > 0 && whole[axis] > 0);
  return across.reduce<number>((share, axis) => (share * inside[axis]) / whole[axis], 1);
}
