import { join } from 'node:path';
import { offGrid } from './true-shape.ts';

const stream = (mach, alpha = 0) => ({ type: 'freestream', mach, alpha });
const INVISCID = { boundaryLayer: { enabled: false } };

/** With no placing, the case is just as a user would give it. */
const placed = (source, placing) => (placing ? offGrid(source, placing.shift) : source);

export const CALIBRE = 0.066;

/** Between two stations, in calibres. */
const part = (name, from, to) => ({ name, box: { min: [from * CALIBRE, -1, -1], max: [to * CALIBRE, 1, 1] } });

/** The fins begin at 11.5 calibres, and their upwash loads the tube for some way ahead of them. */
export function sportRocketAt(shared, mach, placing) {
  const body = {
    type: 'stl',
    file: join(shared, 'bodies/sport-rocket.stl'),
    scale: CALIBRE,
    rotate: [placing?.roll ?? 0, 0, 0],
  };
  const parts = [part('Nose', -1, 4), part('Tube', 4, 9), part('Ahead of the fins', 9, 11.5), part('Tail', 11.5, 15)];
  const reference = { area: (Math.PI * CALIBRE ** 2) / 4, length: CALIBRE };
  return placed({ version: 1, bodies: [body], flow: stream(mach, 2), reference, parts }, placing);
}

/**
 * Of the sport rocket on a sting at 2°, by Mach number: the normal force slope, and the centre of pressure in calibres. From
 * SU2 8 on the meshes of `../su2`, of 353,000 tetrahedra at Mach 0.3 and 98,000 at Mach 0.8. Each is the difference of runs at
 * ±2°, which takes out the mesh's own false lift.
 */
export const SU2_ROCKET = { 0.3: { slope: 16.2, centre: 11.22 }, 0.8: { slope: 16.6, centre: 11.16 } };

/** Munk's moment slope of a 6:1 spheroid, 2·(k₂ − k₁)·V/(A·d), with Lamb's added masses. */
export const MUNK_SLOPE = 2 * (0.9171 - 0.0452) * 4;

export function spheroid(quality, placing) {
  const points = Array.from({ length: 129 }, (_, n) => [
    3 - 3 * Math.cos((Math.PI * n) / 128),
    n % 128 ? Math.sin((Math.PI * n) / 128) / 2 : 0,
  ]);
  const reference = { area: Math.PI / 4, length: 1, momentCenter: [3, 0, 0] };
  return placed(
    { version: 1, quality, bodies: [{ type: 'revolution', points }], flow: stream(0.3, 2), reference, ...INVISCID },
    placing,
  );
}

export const aerofoilAt = (mach, alpha, placing) =>
  placed(
    {
      version: 1,
      bodies: [{ type: 'naca', digits: '0012' }],
      flow: stream(mach, alpha),
      reference: { area: 1 },
      ...INVISCID,
    },
    placing,
  );

const ogive = (length) =>
  Array.from({ length: 41 }, (_, n) => {
    const radius = length ** 2 + 0.25;
    return [(length * n) / 40, n ? Math.sqrt(radius ** 2 - (length - (length * n) / 40) ** 2) + 0.5 - radius : 0];
  });
const hemisphere = Array.from({ length: 33 }, (_, n) => [
  (1 - Math.cos((Math.PI * n) / 64)) / 2,
  Math.sin((Math.PI * n) / 64) / 2,
]);

/** Outlines in calibres. */
export const BODIES_OF_REVOLUTION = {
  'Shell with a boattail': [...ogive(2), [4.4, 0.5], [5, 0.4]],
  'Ogive on a long tube': [...ogive(4), [14, 0.5]],
  'Cone on a tube': [
    [0, 0],
    [3, 0.5],
    [7, 0.5],
  ],
  'Round nose on a tube': [...hemisphere, [5, 0.5]],
  'Ogive, tube and flare': [...ogive(2), [5, 0.5], [6.5, 0.7]],
};

export function bodyOfRevolution(points, mach, axisymmetric) {
  const body = { type: 'revolution', points: [...points, [points.at(-1)[0], 0]], scale: 0.1 };
  return {
    version: 1,
    axisymmetric,
    bodies: [body],
    flow: stream(mach),
    reference: { area: Math.PI / 400, length: 0.1 },
  };
}

/** A rectangular wing of a diamond section, 5% thick. */
export function wingAt(mach, span = 2) {
  const points = [
    [0, 0],
    [0.5, -0.025],
    [1, 0],
    [0.5, 0.025],
  ];
  const body = { type: 'polygon', points, span };
  return { version: 1, bodies: [body], flow: stream(mach, 2), reference: { area: span, length: 1 } };
}
