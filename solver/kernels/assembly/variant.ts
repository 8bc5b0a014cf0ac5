// The build puts other values here for each variant of the kernels.

/** What this module computes in. */
export type Real = f64;

/** What blocks, halos and registers hold. */
export type Stored = f64;

/** Of this module's vectors. Above 16, it can only run as native code. */
export const LANES_BYTES: usize = 16;

/** Of the regular kernels' vectors, which halos and registers are made of. */
export const PENCIL_BYTES: usize = 16;

/** Equilibrium air takes the place of the ideal gas. */
export const IS_REAL_AIR = false;
