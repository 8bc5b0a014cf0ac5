/** Mass, three momenta and energy; or density, three velocities and pressure. The kernels are built with this too. */
export const VARIABLES = 5;
