import { describe, expect, test } from 'vitest';
import { dot, perAxis } from '../../solver/base/vector.ts';
import { placementOf } from '../../solver/geometry/placement.ts';
import { saved } from '../unit/geometry/cutting.ts';
import { allSides, begin, cellsOf, runCase, simulate } from './simulate.ts';

const errorOf = (value, exact) => Math.abs(value / exact - 1);
const charge = (center, radius, pressure) => ({ shape: { type: 'sphere', center, radius }, density: 1, pressure });
const vessel = (bodies, regions, dimension, cells, wallOrder) => ({
  bodies,
  domain: { min: Array(dimension).fill(-1), max: Array(dimension).fill(1), cells: Array(dimension).fill(cells) },
  boundaries: allSides('reflective', dimension),
  flow: { type: 'regions', density: 1, pressure: 1, regions },
  scheme: { wallOrder },
});
const wallLevelsIn = ({ stepper }) => stepper.wall.byLevel.filter((wall) => wall?.cells.length > 0).length;
const isAtRest = ({ density, pressure, velocity }) =>
  density === 1 && pressure === 1 && velocity.every((part) => part === 0);

/** The tests of a closed vessel whose wall lies on several levels. */
export function describeWallAcrossLevels({ dimension, cells, levels, wallOrder }) {
  describe(`a wall of order ${wallOrder} that crosses levels in ${dimension}D`, () => {
    const rotate = [dimension === 3 ? 17 : 0, 0, 31];
    const corner = { min: Array(dimension).fill(-1), max: [-0.5, 0, 0].slice(0, dimension) };
    const refinement = { levels, wallLevels: 0, boxes: [corner] };
    const finned = [
      { type: 'box', min: [-3, -0.004, -3], max: [-0.1, 0.004, 3], rotate },
      { type: 'box', min: [-0.002, 0.5, -3], max: [0.002, 3, 3], rotate: [0, 0, -20] },
    ];

    test('leaves gas at rest, to the bit', () => {
      const { simulation } = simulate({
        ...vessel(finned, [], dimension, cells, wallOrder),
        refinement,
        stop: { steps: 3 },
      });
      expect(wallLevelsIn(simulation)).toBeGreaterThan(1);
      expect([...cellsOf(simulation)].filter((cell) => !isAtRest(cell))).toEqual([]);
    });

    test('lets no bit of a 50:1 blast through a tilted sheet', () => {
      const file = saved('v -3 0 -3\nv 3 0 -3\nv 3 0 3\nv -3 0 3\nf 1 2 3\nf 1 3 4\n', 'sheet.obj');
      const placement = { rotate, translate: [0.013, 0.021, 0] };
      const normal = placementOf(placement).turn([0, 1, 0]);
      const center = perAxis((axis) => (axis === 0 ? -0.3 : 0) - 0.45 * normal[axis]).slice(0, dimension);
      const source = vessel(
        [{ type: 'stl', file, ...placement }],
        [charge(center, 0.25, 50)],
        dimension,
        cells,
        wallOrder,
      );
      const { simulation } = simulate({ ...source, refinement, stop: { steps: cells / 2 } });
      const isBehind = ({ at }) => dot(normal, at) > dot(normal, placement.translate);
      const stirred = [...cellsOf(simulation)].filter((cell) => !isAtRest(cell));
      expect(new Set(stirred.filter(({ isCut }) => isCut).map(({ level }) => level)).size).toBeGreaterThan(1);
      expect(stirred.filter(isBehind)).toEqual([]);
    });

    test('keeps mass and energy as the mesh follows a blast, with the same bits on three threads', async () => {
      const blast = [charge([0.1, -0.2, 0].slice(0, dimension), 0.25, 20)];
      const source = {
        ...vessel(finned, blast, dimension, cells, wallOrder),
        refinement,
        stop: { steps: dimension === 3 ? 30 : 40 },
      };
      const { simulation, summary } = simulate(source);
      const { initial, final } = summary.totals;
      expect(wallLevelsIn(simulation)).toBeGreaterThan(1);
      expect(summary.cells).not.toBe(begin(source).sample.cells);
      expect(errorOf(final.mass, initial.mass)).toBeLessThan(1e-12);
      expect(errorOf(final.energy, initial.energy)).toBeLessThan(1e-12);
      expect((await runCase(source, { threads: 3 })).stateHash).toBe(summary.stateHash);
    });
  });
}
