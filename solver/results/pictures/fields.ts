/** What can be shown, in the order of a menu. This file is plain data, so the window may import it. */
export const FIELDS = {
  pressure: { label: 'Pressure', unit: 'Pa', help: 'Static pressure.' },
  density: { label: 'Density', unit: 'kg/m³', help: 'Mass per volume; under advection, the advected scalar.' },
  temperature: { label: 'Temperature', unit: 'K', help: 'From the ideal gas law.' },
  mach: { label: 'Mach number', unit: '', help: 'Speed over the local speed of sound.' },
  speed: { label: 'Speed', unit: 'm/s', help: 'The size of the velocity.' },
  velocityX: { label: 'Velocity x', unit: 'm/s', help: 'The velocity along x.' },
  velocityY: { label: 'Velocity y', unit: 'm/s', help: 'The velocity along y.' },
  velocityZ: { label: 'Velocity z', unit: 'm/s', help: 'The velocity along z.' },
  cp: {
    label: 'Pressure coefficient',
    unit: '',
    help: 'Pressure above ambient, over the inflow’s dynamic pressure (in still gas, over the ambient pressure).',
  },
  schlieren: { label: 'Schlieren', unit: '', help: 'Density gradient: 1 in uniform gas, towards 0 in shocks.' },
  vorticity: { label: 'Vorticity', unit: '1/s', help: 'The curl of the velocity: its size in 3D, signed in 2D.' },
  entropy: { label: 'Entropy', unit: 'J/(kg·K)', help: 'The rise over the undisturbed gas.' },
  level: { label: 'Refinement level', unit: '', help: 'Halvings of the base cell.' },
  volumeFraction: { label: 'Volume fraction', unit: '', help: 'The share of each cell that holds gas.' },
  friction: {
    label: 'Skin friction',
    unit: '',
    help: 'The wall’s shear stress over the stream’s dynamic pressure.',
    onWall: true,
  },
  regime: {
    label: 'Laminar 0, turbulent 1, base 2',
    unit: '',
    help: 'Where the boundary layer turns turbulent, and the faces that are taken for bases.',
    onWall: true,
  },
} as const satisfies Record<string, { label: string; unit: string; help: string; onWall?: true }>;

export type Field = keyof typeof FIELDS;

export const FIELD_NAMES = Object.keys(FIELDS) as Field[];

/** Those that have a value in the gas. The rest belong to the boundary layer, and are 0 away from the wall. */
export const GAS_FIELDS = FIELD_NAMES.filter((field) => !('onWall' in FIELDS[field]));
