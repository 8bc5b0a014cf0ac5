import { DEFAULT_QUALITY, type Quality } from '../case/defaults.ts';

/** Cell updates a second on one thread, meshing included, until a run on this machine has measured it. */
export const USUAL_THREAD_SPEED = 3.5e6;

/** The cell updates of half a finned rocket at Draft, up to each Mach number. Waves settle slowest just above Mach 1. */
const UPDATES = [
  { mach: 1, updates: 25e6 },
  { mach: 1.7, updates: 100e6 },
  { mach: Number.POSITIVE_INFINITY, updates: 50e6 },
];

const QUALITY_FACTORS: Record<Quality, number> = { draft: 1, standard: 7, fine: 50 };

/** Of one point in 3D, before there is a mesh to tell from. Expect it within a factor of two or three. */
export const roughUpdatesOf = (mach: number, isMirrored: boolean, quality: Quality = DEFAULT_QUALITY): number =>
  (UPDATES.find((each) => mach <= each.mach)?.updates ?? 0) * QUALITY_FACTORS[quality] * (isMirrored ? 1 : 2);
