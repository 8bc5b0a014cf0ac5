import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { viscosityOf } from '../../../solver/gas/atmosphere.ts';

// Bodies whose drag was measured in ranges and tunnels, each as a user would set it up. No correlation came from them.

export function rowsOf(shared, name) {
  const lines = readFileSync(join(shared, 'reference/measured', name), 'utf8').split('\n');
  const [heading, ...rows] = lines.filter((line) => line && !line.startsWith('#')).map((line) => line.split(','));
  return rows.map((row) =>
    Object.fromEntries(heading.map((key, n) => [key, Number.isNaN(+row[n]) ? row[n] : +row[n]])),
  );
}

const discOf = (diameter) => ({ area: (Math.PI * diameter ** 2) / 4, length: diameter });

/** Air at 288 K, as dense as gives this Reynolds number on a diameter. */
export function streamAt(mach, reynolds, diameter) {
  const density = (reynolds * viscosityOf(288)) / (mach * Math.sqrt(1.4 * 287.053 * 288) * diameter);
  return { type: 'freestream', mach, density, temperature: 288 };
}

/** `points` are in diameters. */
export const bodyOf = (points, diameter, flow) => ({
  version: 1,
  axisymmetric: true,
  bodies: [{ type: 'revolution', points, scale: diameter }],
  flow: { type: 'freestream', ...flow },
  reference: discOf(diameter),
});

export function fromFile(shared, name, diameter, flow, axisymmetric = true) {
  return {
    version: 1,
    axisymmetric,
    bodies: [{ type: 'stl', file: join(shared, 'bodies', `${name}.stl`), scale: diameter }],
    flow: { type: 'freestream', ...flow },
    reference: discOf(diameter),
  };
}

const haack = (c) => (s) => {
  const t = Math.acos(1 - 2 * s);
  return Math.sqrt((t - Math.sin(2 * t) / 2 + c * Math.sin(t) ** 3) / Math.PI);
};

export const NOSES = {
  ellipsoid: (s) => Math.sqrt(2 * s - s * s),
  x12: (s) => s ** 0.5,
  x34: (s) => s ** 0.75,
  vonKarman: haack(0),
  lvHaack: haack(1 / 3),
  parabolic: (s) => 2 * s - s * s,
};

const UNSCORED_NOSES = {
  x14: (s) => s ** 0.25,
  parabolic12: (s) => (2 * s - 0.5 * s * s) / 1.5,
  parabolic34: (s) => (2 * s - 0.75 * s * s) / 1.25,
};

/** Three calibres long, on a tube of four. */
function nose(shape, mach) {
  const stations = Array.from({ length: 121 }, (_, n) => (n / 120) ** 2);
  return bodyOf([...stations.map((s) => [3 * s, { ...NOSES, ...UNSCORED_NOSES }[shape](s) / 2]), [7, 0.5]], 0.1, {
    mach,
  });
}

/** Stoney's other shapes, which check the band and are not in the score. */
export const unscoredNosePoints = (shared) =>
  rowsOf(shared, 'noses_stoney.csv')
    .filter(({ shape, mach }) => shape in UNSCORED_NOSES && mach >= 1.2 && mach <= 3)
    .map(({ shape, mach, CD: measured }) => ({ body: `Nose, ${shape}`, mach, measured, source: nose(shape, mach) }));

/**
 * NACA's boattails, which the band's width for a grazing wall comes from. Each lies far behind a nose that is called a base,
 * so that the pressure drag is the boattail's alone.
 */
export function boattailPoints(shared) {
  const stations = Array.from({ length: 41 }, (_, n) => n / 40);
  const forebody = [...stations.map((s) => [3 * s, NOSES.parabolic(s) / 2]), [8, 0.5]];
  return rowsOf(shared, 'boattails.csv')
    .filter((row) => row.CD_boattail > 0)
    .map(({ mach, length, base_diameter: base, CD_boattail: measured }) => ({
      body: `Boattail ${length} long to ${base}`,
      mach,
      measured,
      source: {
        version: 1,
        axisymmetric: true,
        bodies: [{ type: 'revolution', points: [...forebody, [8 + length, base / 2]], scale: 0.05 }],
        flow: { type: 'freestream', mach },
        reference: discOf(0.05),
        boundaryLayer: { transition: 'tripped', base: { include: [{ min: [-1, -1], max: [0.16, 1] }] } },
      },
    }));
}

const among = (values) => (row) => values.includes(row.mach);

/** Each has a case, its measured drag, and the parts of the total that the measurement holds. */
export function measuredPoints(shared) {
  const point = (body, { mach }, source, measured, parts = ['pressure', 'friction', 'base']) => ({
    body,
    mach,
    source,
    measured,
    parts,
  });
  const sphere = (mach) => ({
    version: 1,
    axisymmetric: true,
    bodies: [{ type: 'sphere', center: [0, 0], radius: 0.0143 / 2 }],
    flow: { type: 'freestream', mach },
  });
  // In a range, the wall has no time to warm.
  const cold = { boundaryLayer: { wallTemperature: 288 } };
  const hb2 = (mach, reynolds) => fromFile(shared, 'hb-2', 0.1, streamAt(mach, reynolds, 0.1));
  return [
    ...rowsOf(shared, 'sphere_gs.csv')
      .filter(among([1.2, 1.5, 2, 3, 4]))
      .map((row) => point('Sphere', row, sphere(row.mach), row.CD)),
    ...rowsOf(shared, 'bullet_50_m33.csv')
      .filter(among([2.653, 1.972, 1.516, 1.222, 1.041, 0.989, 0.918, 0.888, 0.606]))
      .map((row) =>
        point('M33 bullet', row, { ...fromFile(shared, 'm33', 0.01295, { mach: row.mach }), ...cold }, row.CD),
      ),
    ...rowsOf(shared, 'hb2_vti_transonic.csv')
      .filter((row) => row.d_mm === 100)
      .slice(0, 8)
      .filter(among([0.69, 0.88, 1.1, 1.29, 1.38]))
      .map((row) => point('HB-2', row, hb2(row.mach, 4e6), row.CA0)),
    ...rowsOf(shared, 'hb2_aedc.csv')
      .filter(among([3, 5, 8]))
      .map((row) => point('HB-2', row, hb2(row.mach, 1e6 * row.Re_d_millions), row.CA0)),
    ...rowsOf(shared, 'hb2_aedc.csv')
      .filter(among([1.5, 2]))
      .map((row) =>
        point('HB-2, ahead of the base', row, hb2(row.mach, 1e6 * row.Re_d_millions), row.CAf, [
          'pressure',
          'friction',
        ]),
      ),
    ...rowsOf(shared, 'noses_stoney.csv')
      .filter((row) => row.shape in NOSES && among([1.4, 2])(row))
      .map((row) => point(`Nose, ${row.shape}`, row, nose(row.shape, row.mach), row.CD, ['pressure'])),
    ...[
      ...rowsOf(shared, 'basic_finner_subsonic.csv').filter(among([0.766])),
      ...rowsOf(shared, 'basic_finner_drev_fits.csv').filter(among([1.293, 1.832, 2.375, 3.147, 3.734])),
    ].map((row) =>
      point(
        'Basic Finner',
        row,
        { ...fromFile(shared, 'basic-finner', 0.03, { mach: row.mach }, false), ...cold },
        row.CX0,
      ),
    ),
  ];
}
