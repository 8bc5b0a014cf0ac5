import { Lanes, splat } from './lanes';
import { LANES_BYTES } from './variant';

export enum Riemann {
  Auto,
  Exact,
  Hllc,
  Hll,
  LowMach,
}

export enum Slopes {
  VanLeer,
  Unlimited,
  Zero,
}

@unmanaged
class Settings {
  gamma: Lanes;
  gammaLessOne: Lanes;
  /** γ / (γ − 1) */
  enthalpyPerPressure: Lanes;
  /** In a steady run, preconditioning slows sound to no less than the root of this. */
  leastSoundSquared: Lanes;
  /** The fraction of Roe's damping of a jump in the normal velocity that a steady run keeps, away from shocks. */
  steadyDamping: Lanes;
  streamPressure: Lanes;
  /** Whether the run solves for a residual of zero, and does not follow the flow in time. */
  isSteady: bool;
  riemann: Riemann;
  slopes: Slopes;
  useLpfs: bool;
  cfl: f64;
  /** The paper's ε, which allows for the error of |u| + a as a cut cell's wave speed. */
  epsilon: f64;
  /** What takes its place in the modified KBN flux, where the gas is subsonic. */
  subsonicEpsilon: f64;
  /** Of a jump of speed, in slow gas. It is 1 without the low-Mach correction. */
  leastDamping: f64;
  fallbacks: i32;
  cellsSkipped: i32;
  statesBeyondTables: i32;
}

export const settings = changetype<Settings>(memory.data(offsetof<Settings>(), LANES_BYTES));

export function configureScheme(
  gamma: f64,
  riemann: Riemann,
  slopes: Slopes,
  useLpfs: bool,
  cfl: f64,
  epsilon: f64,
  subsonicEpsilon: f64,
  leastDamping: f64,
): void {
  settings.gamma = splat(gamma);
  settings.gammaLessOne = splat(gamma - 1);
  settings.enthalpyPerPressure = splat(gamma / (gamma - 1));
  settings.riemann = riemann;
  settings.slopes = slopes;
  settings.useLpfs = useLpfs;
  settings.cfl = cfl;
  settings.epsilon = epsilon;
  settings.subsonicEpsilon = subsonicEpsilon;
  settings.leastDamping = leastDamping;
}

export function configureSteady(leastSound: f64, damping: f64, streamPressure: f64): void {
  settings.isSteady = true;
  settings.leastSoundSquared = splat(leastSound * leastSound);
  settings.streamPressure = splat(streamPressure);
  settings.steadyDamping = splat(damping);
}

/** How many reconstructions and interpolations dropped to first order since the last call. */
export function takeFallbacks(): i32 {
  const count = settings.fallbacks;
  settings.fallbacks = 0;
  return count;
}

/** How many cells have needed no sweep since the last call. */
export function takeCellsSkipped(): i32 {
  const count = settings.cellsSkipped;
  settings.cellsSkipped = 0;
  return count;
}

/** How many cells `fastestRate` has found outside real air's tables since the last call. */
export function takeStatesBeyondTables(): i32 {
  const count = settings.statesBeyondTables;
  settings.statesBeyondTables = 0;
  return count;
}
