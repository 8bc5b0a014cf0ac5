import { viscosityOf } from '../../../solver/gas/atmosphere.ts';
import { equationOfState, machOf, temperatureOf } from '../../../solver/gas/thermodynamics.ts';
import { extractPicture } from '../../../solver/results/pictures/extract.ts';
import { FlowView } from '../../../solver/results/pictures/flow-view.ts';
import { colouredWall } from '../../../solver/results/pictures/wall.ts';
import { simulate } from '../../support/simulate.ts';

export const REAL_AIR = { model: 'equilibriumAir' };
const [INCH, FOOT, BTU_FLUX] = [0.0254, 0.3048, 11_356.5];

/** Huber, NASA TR R-163, at 230,400 ft: the speed in ft/s, and the temperature and density ratio behind the shock. */
export const HUBER = [
  [17_000, 5000, 13.1],
  [23_710, 6000, 17.29],
  [26_680, 6500, 18.29],
];

/** Gas that runs into a wall, at the speed that sends a shock back into it at Huber's. The solver finds what lies behind it. */
export function normalShock(feetPerSecond) {
  const [, , compression] = HUBER.find(([speed]) => speed === feetPerSecond);
  const speed = FOOT * feetPerSecond;
  const { simulation, summary } = simulate({
    gas: REAL_AIR,
    domain: { min: [0], max: [1], cells: [200] },
    boundaries: { xMin: 'inflow', xMax: 'reflective' },
    flow: {
      type: 'regions',
      velocity: [speed * (1 - 1 / compression)],
      pressure: 5.042e-5 * 101_325,
      temperature: 205,
    },
    probes: [{ name: 'behind', at: [0.8] }],
    stop: { time: (0.4 * compression) / speed },
  });
  const { behind } = summary.probes;
  const { ambient, gas } = simulation.field.setup;
  return { temperature: temperatureOf(behind, gas), compression: behind.density / ambient.density };
}

/** A sphere of 1 m radius at 7 km/s and 70 km. */
export const entrySphere = (changes = {}) => ({
  version: 1,
  axisymmetric: true,
  gas: REAL_AIR,
  bodies: [{ type: 'sphere', center: changes.axisymmetric === false ? [0, 0, 0] : [0, 0], radius: 1 }],
  flow: { type: 'freestream', speed: 7000, altitude: 70_000 },
  boundaryLayer: { wallTemperature: 1000, transition: 'laminar' },
  ...changes,
});

/** From the shock to the nose of that sphere, along its axis, from where the density is half-way up. */
export function standOffOf(frame, setup) {
  const line = { type: 'line', field: 'density', from: [-1.15, 1e-6, 0], to: [-1.001, 1e-6, 0], samples: 1500 };
  const { abscissa, values } = extractPicture(frame, setup, line);
  return 0.15 - abscissa[values.findIndex((density) => density > (values[0] + values.at(-1)) / 2)];
}

/** The density ratio across a normal shock in a set-up's stream. */
export const compressionOf = ({ ambient, gas }) =>
  equationOfState(gas).shock(ambient, machOf(ambient, gas)).compression;

/** Cleary's 15° cones (NASA TN D-5450), with the apex of the sharp one at the origin. */
export const CLEARY = {
  length: (6 * INCH) / Math.tan(Math.PI / 12),
  referenceFlux: { 0.4: 11.2 * BTU_FLUX, 1.2: 19 * BTU_FLUX },
};

export function clearyCone(noseInches, millionsPerFoot, axisymmetric, rotate) {
  const [radius, angle] = [noseInches * INCH, Math.PI / 12];
  const arc = Array.from({ length: radius ? 31 : 1 }, (_, n) => ((Math.PI / 2 - angle) * n) / 30);
  const points = [
    ...arc.map((turn) => [radius * (1 / Math.sin(angle) - Math.cos(turn)), radius * Math.sin(turn)]),
    [CLEARY.length, 6 * INCH],
  ];
  const temperature = 2000 / 1.8 / (1 + 0.2 * 10.6 ** 2);
  const speed = 10.6 * Math.sqrt(1.4 * 287.053 * temperature);
  const density = (millionsPerFoot * 1e6 * viscosityOf(temperature)) / (FOOT * speed);
  return {
    version: 1,
    ...(axisymmetric && { axisymmetric }),
    bodies: [{ type: 'revolution', points, ...(rotate && { rotate }) }],
    flow: { type: 'freestream', mach: 10.6, temperature, density },
    boundaryLayer: { wallTemperature: 0.285 * (2000 / 1.8), transition: 'laminar' },
  };
}

/** Each point of the wall as it is drawn, with its heat flux. */
export function drawnHeating(frame, setup) {
  const { sketch } = colouredWall(new FlowView(frame, setup), 'heatFlux');
  return sketch.scalars.map((flux, n) => ({ at: sketch.points.slice(3 * n, 3 * n + 3), flux }));
}
