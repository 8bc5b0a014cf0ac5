/** The endings of the files that can become a body. */
export const SURFACE_ENDINGS = ['stl', 'obj', '3mf', 'gz'];
export const AEROFOIL_ENDINGS = ['dat', 'csv', 'txt'];
export const GEOMETRY_ENDINGS = [...SURFACE_ENDINGS, ...AEROFOIL_ENDINGS];

export const endingOf = (path: string): string => path.slice(path.lastIndexOf('.') + 1).toLowerCase();
