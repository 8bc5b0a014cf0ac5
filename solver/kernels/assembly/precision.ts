// The build puts other types here for single precision.

/** What this module computes in. */
export type Real = f64;

/** What blocks, halos and registers hold. */
export type Stored = f64;
