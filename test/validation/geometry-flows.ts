import { add, dot, norm, perAxis, radians, scaled } from '../../solver/base/vector.ts';
import { placementOf } from '../../solver/geometry/placement.ts';
import { allSides, cellsOf, simulate, wallOf } from '../support/simulate.ts';
import { boxSurface, capsuleSurface, moved, saveStl } from '../support/surfaces.ts';
import { saved } from '../unit/geometry/cutting.ts';
import { randomUnion } from '../unit/geometry/random-bodies.ts';

const GAMMA = 1.4;
const uniform = { refinement: { levels: 0 } };
const cube = (cells) => ({ min: [-1, -1, -1], max: [1, 1, 1], cells: [cells, cells, cells] });
const stream = (mach, alpha = 0) => ({ type: 'freestream', mach, alpha, density: GAMMA, pressure: 1 });
const blastIn = (shape, pressure) => ({
  type: 'regions',
  density: 1,
  pressure: 1,
  regions: [{ shape, density: 1, pressure }],
});
const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);
export const isPositive = ({ range }) => range.density[0] > 0 && range.pressure[0] > 0;

/** A 50:1 blast on one side of a tilted plate or sheet across a closed box: the largest change on each side. */
export function blastBehindWall(kind, cells, steps) {
  const placement = { rotate: [17, 0, 31], translate: [0.013, 0.021, 0] };
  const half = 1 / cells / 20;
  const wall =
    kind === 'plate'
      ? { type: 'box', min: [-3, -half, -3], max: [3, half, 3] }
      : { type: 'stl', file: saved('v -3 0 -3\nv 3 0 -3\nv 3 0 3\nv -3 0 3\nf 1 2 3\nf 1 3 4\n', 'sheet.obj') };
  const normal = placementOf(placement).turn([0, 1, 0]);
  const { simulation } = simulate({
    ...uniform,
    bodies: [{ ...wall, ...placement }],
    domain: cube(cells),
    boundaries: allSides('reflective'),
    flow: blastIn({ type: 'sphere', center: scaled(normal, -0.5), radius: 0.3 }, 50),
    stop: { steps },
  });
  const changes = { near: 0, far: 0 };
  for (const { at, density, pressure, velocity, isCut } of cellsOf(simulation)) {
    const side = dot(normal, at) > dot(normal, placement.translate) ? 'far' : 'near';
    const change = Math.max(Math.abs(density - 1), Math.abs(pressure - 1), norm(velocity));
    if (side === 'far' || isCut) changes[side] = Math.max(changes[side], change);
  }
  return changes;
}

/**
 * The highest Mach number that is left, long after a pulse of 0.1% in an open gap between two slabs. Its width, and its
 * middle's distance from a grid line, are in cells.
 */
export function soundLeftInGap({ width, offset, cfl }, steps) {
  const half = width / 24;
  const slab = (from, to) => ({ type: 'box', min: [-0.6, from], max: [0.6, to], translate: [0, offset / 12] });
  const pulse = { shape: { type: 'box', min: [-1, -0.2], max: [0.1, 0.02] }, density: GAMMA, pressure: 1.001 };
  const { summary } = simulate({
    ...uniform,
    bodies: [slab(half, 0.6), slab(-0.6, -half)],
    domain: { min: [-1, -1], max: [1, 1], cells: [24, 24] },
    boundaries: allSides('farfield', 2),
    flow: { type: 'regions', density: GAMMA, pressure: 1, regions: [pulse] },
    scheme: { cfl },
    stop: { steps },
  });
  return summary.range.speed[1];
}

function root(rising, low, high) {
  const middle = (low + high) / 2;
  if (high - low < 1e-12) return middle;
  return rising(middle) > 0 ? root(rising, low, middle) : root(rising, middle, high);
}

/** The lift coefficient of a flat plate, from an oblique shock below it and a Prandtl–Meyer fan above. */
export function shockExpansionLift(mach, degrees) {
  const angle = radians(degrees);
  const deflection = (shock) =>
    Math.atan(
      (2 * ((mach * Math.sin(shock)) ** 2 - 1)) / Math.tan(shock) / (mach ** 2 * (GAMMA + Math.cos(2 * shock)) + 2),
    );
  const shock = root((each) => deflection(each) - angle, Math.asin(1 / mach), 1);
  const below = 1 + ((2 * GAMMA) / (GAMMA + 1)) * ((mach * Math.sin(shock)) ** 2 - 1);
  const ratio = Math.sqrt((GAMMA + 1) / (GAMMA - 1));
  const turning = (each) => ratio * Math.atan(Math.sqrt(each ** 2 - 1) / ratio) - Math.atan(Math.sqrt(each ** 2 - 1));
  const expanded = root((each) => turning(each) - turning(mach) - angle, mach, 2 * mach);
  const heat = (each) => 1 + ((GAMMA - 1) / 2) * each ** 2;
  const above = (heat(mach) / heat(expanded)) ** (GAMMA / (GAMMA - 1));
  return ((below - above) * Math.cos(angle)) / ((GAMMA / 2) * mach ** 2);
}

/** The lift of a plate a tenth of a cell thick at 5° and Mach 2, with either the plate or the stream across the grid. */
export function plateLift(turned, cellsPerChord, shift = 0.3) {
  const cell = 1 / cellsPerChord;
  const { summary } = simulate({
    ...uniform,
    bodies: [
      {
        type: 'box',
        min: [-0.5, -cell / 20],
        max: [0.5, cell / 20],
        rotate: [0, 0, turned === 'plate' ? -5 : 0],
        translate: [shift * cell, shift * cell],
      },
    ],
    domain: { min: [-0.75, -0.5], max: [0.75, 0.5], cells: [1.5 * cellsPerChord, cellsPerChord] },
    flow: stream(2, turned === 'stream' ? 5 : 0),
    reference: { area: 1 },
    stop: { time: 1.5 },
  });
  return summary.coefficients.lift;
}

/** The lift of NACA 0012 at 0° and Mach 0.6, on 64 cells a chord, moved by these shares of a cell in x and y. */
export function symmetricLift(shift) {
  const { summary } = simulate({
    bodies: [{ type: 'naca', digits: '0012', translate: shift.map((cells) => cells / 64) }],
    domain: { min: [-4, -4], max: [4, 4], cells: [32, 32] },
    refinement: { levels: 4, shocks: false, contacts: false },
    flow: stream(0.6),
    stop: { time: 8 },
  });
  return summary.coefficients.lift;
}

/** The drag at Mach 2 of a cube on grid planes, moved along every axis by this share of a cell. */
export function cubeDrag(shift, cells, time) {
  const file = saveStl(boxSurface([-0.25, -0.25, -0.25], [0.25, 0.25, 0.25]));
  const bodies = [{ type: 'stl', file, translate: perAxis(() => (2 * shift) / cells) }];
  const { summary } = simulate({ ...uniform, bodies, domain: cube(cells), flow: stream(2), stop: { time } });
  return isPositive(summary) ? summary.coefficients.drag : Number.NaN;
}

/** The coefficients of one capsule, from a file in these units. */
export function capsuleCoefficients(units, cells, steps) {
  const metres = { m: 1, mm: 0.001, in: 0.0254 }[units];
  const file = saveStl(moved(capsuleSurface(1, 32), (point) => scaled(add(point, [-0.3, 0, 0]), 1 / metres)));
  const bodies = [{ type: 'stl', file, units }];
  return simulate({ ...uniform, bodies, domain: cube(cells), flow: stream(3, 10), stop: { steps } }).summary
    .coefficients;
}

/** The summary of a random union's first steps at Mach 10. */
export const unionAtMach10 = (seed, steps, scheme) =>
  simulate({ ...uniform, scheme, bodies: randomUnion(seed), domain: cube(16), flow: stream(10, 20), stop: { steps } })
    .summary;

/** The properties that a random union of boxes, spheres and plates breaks: none, if all is well. */
export function unionFaults(seed, steps, wallOrder = 1) {
  const common = { ...uniform, scheme: { wallOrder }, bodies: randomUnion(seed), domain: cube(16) };
  const closed = { ...common, boundaries: allSides('reflective') };
  const rest = simulate({ ...closed, flow: { type: 'regions', density: 1, pressure: 1 }, stop: { steps: 3 } });
  const charge = { type: 'box', min: [-1, -1, -1], max: [-0.1, 1, 1] };
  const blast = simulate({ ...closed, flow: blastIn(charge, 50), stop: { steps } }).summary;
  const fast = unionAtMach10(seed, steps, { wallOrder });

  const shapes = rest.simulation.stepper.wall.cells.map(({ shape }) => shape);
  const fractions = shapes.flatMap(({ volumeFraction, apertures }) => [volumeFraction, ...apertures]);
  const wallSum = wallOf(rest.simulation).reduce(
    (sum, { normal, area }) => (area > 0 ? add(sum, scaled(normal, area)) : sum),
    [0, 0, 0],
  );
  const { initial, final } = blast.totals;
  const holds = {
    'fractions lie in [0, 1]': fractions.every((fraction) => fraction >= 0 && fraction <= 1),
    'the wall closes': norm(wallSum) < 1e-13,
    'gas at rest stays at rest':
      largest([rest.summary.range.speed[1], ...rest.summary.range.pressure.map((p) => Math.abs(p - 1))]) < 1e-12,
    'mass and energy are conserved':
      largest([final.mass / initial.mass - 1, final.energy / initial.energy - 1].map(Math.abs)) < 1e-12,
    'a blast stays positive': isPositive(blast),
    'Mach 10 stays positive': isPositive(fast),
  };
  return Object.keys(holds).filter((property) => !holds[property]);
}
