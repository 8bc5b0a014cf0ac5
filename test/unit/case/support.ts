import { checkCase } from '../../../solver/case/parse.ts';
import { resolveCase } from '../../../solver/plan/resolve.ts';

/** Resolves a case whose only body, if it has one, is a sphere or a circle; measured exactly, with no geometry. */
export function resolve(keys, memory = 16e9) {
  const source = checkCase({ version: 1, flow: { type: 'freestream', mach: 3 }, ...keys });
  const spheres = source.bodies ?? [];
  const corner = ({ center, radius }, sign) => [0, 1, 2].map((axis) => (center[axis] ?? 0) + sign * radius);
  return resolveCase(source, {
    bodies: spheres.map((body) => ({ bounds: { min: corner(body, -1), max: corner(body, 1) }, invert: !!body.invert })),
    projectedArea: () => (spheres[0].center.length === 3 ? Math.PI * spheres[0].radius ** 2 : 2 * spheres[0].radius),
    memory,
  });
}

export const sphere = { type: 'sphere', center: [0, 0, 0], radius: 1 };
export const circle = { type: 'sphere', center: [0, 0], radius: 1 };

export const finestSpacings = ({ domain, dimension, refinement }) =>
  domain.cells.slice(0, dimension).map((n, axis) => (domain.max[axis] - domain.min[axis]) / n / 2 ** refinement.levels);
