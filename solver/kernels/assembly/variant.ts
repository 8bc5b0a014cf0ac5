// The build puts other values here for each variant of the kernels.

/** What this module computes in. */
export type Real = f64;

/** What blocks, halos and registers hold. */
export type Stored = f64;

export const IS_PRECONDITIONED = false;
