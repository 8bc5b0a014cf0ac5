import fc from 'fast-check';
import { UNIT_AIR } from './cases.ts';

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const vectorOf = (dimension, component) => fc.array(component, { minLength: dimension, maxLength: dimension });

/** A blast in a closed or periodic room, on a grid of any size, with a ball and a refinement box anywhere in it. */
export const randomRooms = (dimension, mostCells, mostLevels) =>
  fc
    .record({
      cells: vectorOf(dimension, fc.integer({ min: 7, max: mostCells })),
      levels: fc.integer({ min: 1, max: mostLevels }),
      sides: vectorOf(dimension, fc.constantFrom('reflective', 'periodic')),
      ball: fc.option(fc.record({ center: vectorOf(dimension, between(0, 1)), radius: between(0.05, 0.4) })),
      corner: vectorOf(dimension, between(0, 0.9)),
      charge: vectorOf(dimension, between(0, 1)),
      velocity: vectorOf(dimension, between(-1, 1)),
      isTagged: fc.boolean(),
      splitting: fc.constantFrom('strang', 'godunov', 'alternating'),
    })
    .map(({ cells, levels, sides, ball, corner, charge, velocity, isTagged, splitting }) => ({
      bodies: ball ? [{ type: 'sphere', ...ball }] : [],
      domain: { min: cells.map(() => 0), max: cells.map(() => 1), cells },
      flow: {
        type: 'regions',
        ...UNIT_AIR,
        velocity,
        regions: [{ shape: { type: 'sphere', center: charge, radius: 0.2 }, density: 3, pressure: 20 }],
      },
      boundaries: Object.fromEntries(
        sides.flatMap((kind, axis) => ['Min', 'Max'].map((end) => ['xyz'[axis] + end, kind])),
      ),
      refinement: {
        levels,
        shocks: isTagged,
        contacts: isTagged,
        boxes: [{ min: corner, max: corner.map((start) => start + 0.1) }],
      },
      scheme: { splitting },
      stop: { steps: 14 },
    }));
