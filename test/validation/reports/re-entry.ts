import { convectiveEstimate } from '../../../solver/plan/hypersonic-warnings.ts';
import { newtonianLiftOverDrag, orionBody } from '../cases/capsule.ts';
import {
  CLEARY,
  clearyCone,
  compressionOf,
  drawnHeating,
  entrySphere,
  HUBER,
  normalShock,
  REAL_AIR,
  standOffOf,
} from '../cases/heating.ts';
import { rowsOf } from '../cases/measured-drag.ts';
import { atLeast, atMost, digits, percent, reported, skipped, within } from '../figures.ts';
import { greatestSize } from '../measures/statistics.ts';
import { COLORS, chart } from '../plots/chart.ts';

/** The nose's radius in inches, the millions of the Reynolds number on a foot, and the column of the measurements. */
const CONES = [
  [0, 0.4, 'sharp_Re04'],
  [0.375, 0.4, 'R0375_Re04'],
  [1.1, 0.4, 'R11_Re04'],
  [0.375, 1.2, 'R0375_Re12'],
  [1.1, 1.2, 'R11_Re12'],
];
const FORMS = { axisymmetric: true, '3D': false };

const orion = (shared, gas) => ({
  version: 1,
  gas,
  bodies: [orionBody(shared)],
  flow: { type: 'freestream', speed: 7000, altitude: 60_000, alpha: 25 },
});

const coneSources = (form) =>
  Object.fromEntries(
    CONES.map(([nose, reynolds, column]) => [`${column} ${form}`, clearyCone(nose, reynolds, FORMS[form])]),
  );

function orionFigures(real, ideal) {
  const ratioOf = ({ summary: { coefficients } }) => Math.abs(coefficients.lift / coefficients.drag);
  const label = 'Orion at 7 km/s and 25°';
  return [
    within(
      `${label}: lift over drag, against Newtonian theory`,
      ratioOf(real),
      newtonianLiftOverDrag(real.source),
      0.1,
    ),
    atMost(`${label}: restarts after the flow broke down`, real.summary.retries?.length ?? 0, 0),
    reported(`${label}: lift over drag in the ideal gas`, digits(ratioOf(ideal), 3)),
  ];
}

const coldSphere = (gas) => entrySphere({ gas, flow: { type: 'freestream', mach: 2, altitude: 12_000 } });
const lastFrameOf = ({ frames }) => frames.at(-1).read();

/** For each station, the measurement and the least and most that is drawn round the ring, all over Cleary's reference. */
function stationsOf(run, [, reynolds, column], rows) {
  const wall = drawnHeating(lastFrameOf(run), run.setup);
  return rows
    .filter((row) => row[column] > 0)
    .map(({ xs_over_L: place, [column]: measured }) => {
      const ring = wall.filter(({ at: [x] }) => Math.abs(x / CLEARY.length - place) < 0.006);
      const fluxes = ring.map(({ flux }) => flux / CLEARY.referenceFlux[reynolds]);
      return { place, measured, least: Math.min(...fluxes), most: Math.max(...fluxes) };
    });
}

function coneFigures(form, cones) {
  const stations = cones.flat();
  const errors = stations.map(({ measured, least, most }) => greatestSize([least / measured - 1, most / measured - 1]));
  const streaks = stations.map(({ least, most }) => (most - least) / (most + least));
  return [
    atLeast(
      `Cleary’s cones, ${form}: stations whose heat flux is within 20%, of ${errors.length}`,
      errors.filter((error) => error <= 0.2).length / errors.length,
      0.9,
      percent,
    ),
    ...(FORMS[form]
      ? []
      : [
          atMost(
            'Cleary’s cones, 3D: half of the greatest spread of heat flux round a ring',
            Math.max(...streaks),
            0.1,
            percent,
          ),
        ]),
  ];
}

export const reEntry = {
  name: 're-entry',
  isViscous: true,
  title: 'Real air and heating',
  isInGate: true,
  sources: ({ shared, gate }) => ({
    sphere: entrySphere(),
    'cold real': coldSphere(REAL_AIR),
    'cold ideal': coldSphere({}),
    ...(shared && coneSources('axisymmetric')),
    ...(shared &&
      !gate && { ...coneSources('3D'), 'Orion real': orion(shared, REAL_AIR), 'Orion ideal': orion(shared, {}) }),
  }),
  report(runs, { shared, gate }) {
    const { setup, summary } = runs.sphere;
    const shocks = HUBER.flatMap(([speed, temperature, compression]) => {
      const behind = normalShock(speed);
      return [behind.temperature / temperature - 1, behind.compression / compression - 1];
    });
    const figures = [
      atMost(
        'Normal shocks: worst error of the temperature or density, against Huber',
        greatestSize(shocks),
        0.02,
        percent,
      ),
      within(
        'Sphere at 7 km/s and 70 km: shock stand-off, in radii',
        standOffOf(lastFrameOf(runs.sphere), setup),
        0.78 / compressionOf(setup),
        0.1,
      ),
      within(
        'Sphere at 7 km/s and 70 km: peak heat flux in kW/m², against Sutton and Graves',
        summary.heating.peak / 1e3,
        convectiveEstimate(setup.ambient.density, 7000, 1) / 1e3,
        0.15,
      ),
      within(
        'Sphere at Mach 2: drag in real air, against the ideal gas',
        ...['real', 'ideal'].map((gas) => runs[`cold ${gas}`].summary.coefficients.drag),
        0.005,
      ),
    ];
    if (!shared) return { figures: [...figures, skipped('Cleary’s cones, and Orion')] };

    const rows = rowsOf(shared, 'heating_cleary_sphere_cone.csv');
    const conesIn = (form) => CONES.map((cone) => stationsOf(runs[`${cone[2]} ${form}`], cone, rows));
    const flat = conesIn('axisymmetric');
    figures.push(...coneFigures('axisymmetric', flat));
    if (gate) return { figures };

    const solid = conesIn('3D');
    figures.push(...coneFigures('3D', solid), ...orionFigures(runs['Orion real'], runs['Orion ideal']));
    const plots = solid.slice(0, 3).map((stations, n) => {
      const curve = (key, of = stations) => of.map((station) => [station.place, station[key]]);
      return chart({
        title: `Nose of ${CONES[n][0]} in. Rings are measured.`,
        series: [
          { label: 'Axisymmetric', points: curve('most', flat[n]), color: COLORS[0] },
          { label: '3D, most and least', points: curve('most'), color: COLORS[1] },
          { points: curve('least'), color: COLORS[1] },
          { points: curve('measured'), style: 'rings', color: COLORS[2] },
        ],
        x: { label: 'x over the sharp cone’s length' },
        y: { label: 'Heat flux over the reference', zero: true },
      });
    });
    return { figures, plot: [plots] };
  },
};
