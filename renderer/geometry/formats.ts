/** The endings of the files that can become a body. */
export const ENDINGS_WITH_UNITS = ['step', 'stp', 'stpz', 'iges', 'igs', '3mf'];
export const SURFACE_ENDINGS = [...ENDINGS_WITH_UNITS, 'stl', 'obj', 'gz', 'zip'];
export const AEROFOIL_ENDINGS = ['dat', 'csv', 'txt'];
export const GEOMETRY_ENDINGS = [...SURFACE_ENDINGS, ...AEROFOIL_ENDINGS];

export const endingOf = (path: string): string => path.slice(path.lastIndexOf('.') + 1).toLowerCase();
