import { begin, cellsOf } from './simulate.ts';

/** The root of the acoustic energy, in gas whose density and sound speed are 1. */
function amplitudeOf(simulation) {
  const cells = [...cellsOf(simulation)];
  const meanOf = (value) =>
    cells.reduce((sum, cell) => sum + cell.volume * value(cell), 0) /
    cells.reduce((sum, { volume }) => sum + volume, 0);
  const mean = meanOf(({ pressure }) => pressure);
  return Math.sqrt(meanOf(({ pressure, velocity }) => (pressure - mean) ** 2 + Math.hypot(...velocity) ** 2));
}

/** What is left of a step of 0.1% in a vessel `width` cells across, half-way through its crossings and at their end. */
export function pulseLeftIn(vessel, dimension, width, crossings, scheme = {}) {
  const half = Math.ceil(width * [0.5, 0.75, 0.9][dimension - 1]) + 2;
  const filled = (value) => new Array(dimension).fill(value);
  const side = { type: 'box', min: filled(-2 * half), max: filled(2 * half).with(0, 0.3) };
  const shape = dimension > 1 ? { ...side, rotate: [0, 0, 17] } : side;
  const regions = [{ shape, pressure: 1.001 / 1.4, density: 1.001 ** (1 / 1.4) }];
  const simulation = begin({
    bodies: [{ ...vessel, invert: true }],
    domain: { min: filled(-half), max: filled(half), cells: filled(2 * half) },
    flow: { type: 'regions', density: 1, pressure: 1 / 1.4, regions },
    scheme,
    stop: { time: crossings * width },
  });
  const start = amplitudeOf(simulation);
  return [0.5, 1].map((share) => {
    while (simulation.sample.time < share * crossings * width) simulation.step();
    return amplitudeOf(simulation) / start;
  });
}

/** Round vessels, and boxes that are square to the grid, nearly so or askew. Slivers are as likely as large cuts. */
export function randomVessel(random, dimension, width, kind) {
  const filled = (make) => Array.from({ length: dimension }, make);
  if (kind % 4 === 0) return { type: 'sphere', center: filled(random), radius: (width + random()) / 2 };
  const fraction = () => (random() < 0.4 ? 10 ** (-3.5 * random()) : random());
  const turn = () => [0, 5, 90][(kind % 4) - 1] * random();
  const low = Math.floor(width / 2);
  return {
    type: 'box',
    min: filled(() => -low - fraction()),
    max: filled(() => width - low + fraction()),
    rotate: [dimension > 2 ? turn() : 0, dimension > 2 ? turn() : 0, dimension > 1 ? turn() : 0],
  };
}

/** Park and Miller's generator. */
export function seeded(seed) {
  let state = (seed * 7_654_321) % 2_147_483_647;
  return () => {
    state = (state * 16_807) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
