import type { Case, Scheme } from './schema.ts';

export type Quality = NonNullable<Case['quality']>;

export const DEFAULT_QUALITY: Quality = 'draft';

export const DEFAULT_SCHEME: Scheme = {
  riemann: 'auto',
  cutFlux: 'lpfs',
  cfl: 0.8,
  epsilon: 0.5,
  order: 2,
  wallOrder: 1,
  limiter: 'vanLeer',
  splitting: 'godunov',
  precision: 'double',
  skipUndisturbed: true,
};

/** The fraction of the acoustic damping that the split scheme's low-Mach correction keeps, unless the set-up says. */
export const USUAL_DAMPING = 0.2;
