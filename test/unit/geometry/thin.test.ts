import { describe, expect, test } from 'vitest';
import { add, dot, norm, perAxis, radians, scaled } from '../../../solver/case/vector.ts';
import { loadModel } from '../../../solver/geometry/model.ts';
import { placementOf } from '../../../solver/geometry/placement.ts';
import { resolutionFindings, solidOf } from '../../../solver/geometry/solid-of.ts';
import { cornerPosition } from '../../../solver/mesh/cut-shape-polygons.ts';
import { boxSurface } from '../../support/surfaces.ts';
import { cubeLattice, cut, cutBodies, saved, wallVector } from './cutting.ts';
import { reversed, seeded } from './damage.ts';
import { facetsOf, textStl } from './spellings.ts';

const CELL = 0.25;
const lattice = cubeLattice(8);
const pointOf = ({ origin, spacing }, vertex) => perAxis((axis) => origin[axis] + vertex[axis] * spacing[axis]);
const plate = (thickness, half = 4) => ({
  type: 'box',
  min: [-half, -thickness / 2, -half],
  max: [half, thickness / 2, half],
});
const sheet = { type: 'stl', file: saved('v -4 0 -4\nv 4 0 -4\nv 4 0 4\nv -4 0 4\nf 1 2 3\nf 1 3 4\n', 'sheet.obj') };

/** The cut cells that hold gas from both sides of a wall. Any edge that crossed it would be in such a cell. */
function leaks(bodies, grid, sideOf) {
  const solid = solidOf(loadModel(bodies, grid.dimension, '.'), grid);
  const count = perAxis((axis) => (axis < grid.dimension ? grid.cells[axis] + 1 : 1));
  const values = solid.distances([0, 0, 0], count);
  return [...values.keys()].filter((at) => {
    const cell = [at % count[0], Math.floor(at / count[0]) % count[1], Math.floor(at / (count[0] * count[1]))];
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => add(cell, cornerPosition(corner)));
    const inside = corners.filter((vertex) => vertex.every((index, axis) => index < count[axis]));
    const gas = inside.filter(([i, j, k]) => values[i + count[0] * (j + count[1] * k)] > 0);
    return new Set(gas.map((vertex) => sideOf(pointOf(grid, vertex)))).size > 1;
  });
}

describe('no cell joins the two sides of', () => {
  const random = seeded(3);
  const anywhere = () => ({ rotate: perAxis(() => 180 * random()), translate: perAxis(() => CELL * random()) });
  const placements = [
    ...[0, 0.3, 0.5].map((shift) => ({ translate: [0, shift * CELL, 0] })),
    { rotate: [0, 0, 45] },
    { rotate: [0, 0, 0.01] },
    ...[10, 30, 45].map((roll) => ({ rotate: [roll, 0, 0], translate: [0, 0.1 * CELL, 0] })),
    ...Array.from({ length: 4 }, anywhere),
  ];

  test.each([
    ['a plate a twentieth of a cell thick', plate(CELL / 20)],
    ['a plate nearly a cell thick', plate(0.9 * CELL)],
    ['a box with no thickness', plate(0)],
    ['a sheet of two triangles', sheet],
  ])('%s', (_, body) => {
    for (const placement of placements) {
      const { turn, place } = placementOf(placement);
      const isAbove = (point) => dot(turn([0, 1, 0]), point) > dot(turn([0, 1, 0]), place([0, 0, 0]));
      expect(leaks([{ ...body, ...placement }], lattice, isAbove)).toEqual([]);
    }
  });

  test('the corners of a thin-walled box', () => {
    const [outer, inner] = [0.55, 0.54].map((size) => facetsOf(boxSurface([-size, -size, -size], [size, size, size])));
    const body = { type: 'stl', file: saved(textStl([...outer, ...reversed(inner)])), cavities: 'keep' };
    for (const { rotate } of placements.slice(-3)) {
      const { turn } = placementOf({ rotate });
      const isOutside = (point) => [1, 2, 4].some((axis) => Math.abs(dot(turn(cornerPosition(axis)), point)) > 0.545);
      expect(leaks([{ ...body, rotate }], lattice, isOutside)).toEqual([]);
    }
  });

  test('a line in 2D, or a point in 1D', () => {
    const line = {
      type: 'polygon',
      points: [
        [-3, -1],
        [0, 0],
        [3, 1],
      ],
    };
    expect(leaks([line], cubeLattice(16, 2), ([x, y]) => 3 * y > x)).toEqual([]);
    expect(leaks([{ type: 'box', min: [0.3], max: [0.301] }], cubeLattice(8, 1), ([x]) => x > 0.3)).toEqual([]);
  });
});

test.each([5, 20, 45])('a thin plate at %i° becomes one cell thick, and stays flat', (angle) => {
  const grid = cubeLattice(64, 2);
  const normal = placementOf({ rotate: [0, 0, angle] }).turn([0, 1, 0]);
  const half = ((Math.abs(normal[0]) + Math.abs(normal[1])) * grid.spacing[0]) / 2;
  const { cutCells } = cutBodies(
    [{ ...plate(0.001), rotate: [0, 0, angle], translate: [0.001 * normal[1], -0.001 * normal[0]] }],
    grid,
  );
  const walls = cutCells.filter(
    (cell) => norm(wallVector(cell, grid.spacing)) > 0 && Math.abs(cell.index[0] - 32) < 24,
  );
  const errors = walls.map(({ index, wallCentroid }) => {
    const [x, y] = pointOf(grid, add(index, wallCentroid));
    return Math.abs(Math.abs(dot(normal, [x, y, 0])) - half);
  });
  expect(errors.length).toBeGreaterThan(90);
  expect(Math.max(...errors)).toBeLessThan(0.06 * grid.spacing[0]);
});

test('a plate parallel to the grid grows to the nearest grid plane, and as much on its other side', () => {
  const { cutCells } = cutBodies([{ ...plate(0.1 * CELL), translate: [0, 0.3 * CELL, 0] }], lattice);
  const heights = cutCells.map(({ index, wallCentroid }) => index[1] + wallCentroid[1] - 4);
  expect(heights).toHaveLength(2 * 64);
  for (const height of heights) expect(Math.abs(Math.abs(height - 0.3) - 0.3)).toBeLessThan(0.03);
});

test.each([10, 30, 45])('a fin along x, rolled by %i°, gains less than a cell of thickness', (roll) => {
  const fin = { ...plate(0.1 * CELL), rotate: [roll, 0, 0], translate: [0, 0.1 * CELL, 0] };
  const area = 4 / Math.cos(radians(roll));
  expect(cutBodies([fin], lattice).volume / area / CELL).toBeLessThan(0.1 + Math.SQRT1_2);
});

test('a bevelled fin on a grid plane stays symmetric, wherever its bevel starts', () => {
  const half = 0.15 * CELL;
  for (const start of [-0.02, -0.005, 0.005, 0.02, 0.05].map((share) => share * CELL)) {
    const upper = [
      [-0.9, half],
      [start, half],
      [start + 2 * CELL, 0.1 * half],
    ];
    const points = [...upper, ...upper.map(([x, y]) => [x, -y]).reverse()];
    const solid = solidOf(loadModel([{ type: 'polygon', points }], 2, '.'), cubeLattice(8, 2));
    for (const row of [3, 5]) expect(solid.distances([4, row, 0], [1, 1, 1])[0] / CELL).toBeCloseTo(0.85, 1);
  }
});

test('a thin part is reported, with the level that resolves it', () => {
  const model = loadModel([{ ...plate(0.2 * CELL, 0.7), name: 'fin' }], 3, '.');
  const [finding] = resolutionFindings(model, lattice).findings;
  expect(finding).toMatchObject({ kind: 'thin', body: 0, extraLevels: 3 });
  expect(finding.message).toMatch(/^fin: .*thinner than a cell.*3 more levels/);
  expect(finding.points.every(([, y]) => Math.abs(Math.abs(y) - 0.1 * CELL) < 1e-12)).toBe(true);
  expect(resolutionFindings(model, cubeLattice(8 * 2 ** 3)).findings).toEqual([]);
});

test('a gap that the grid closes is reported', () => {
  const slab = (y) => ({ ...plate(0.4, 0.6), translate: [0, y, 0] });
  const { findings } = resolutionFindings(loadModel([slab(-0.15), slab(0.35)], 3, '.'), lattice);
  expect(findings.map(({ kind, extraLevels }) => [kind, extraLevels])).toEqual([
    ['gap', 2],
    ['gap', 2],
  ]);
});

test('a channel in which sound can grow is reported, until it is wide enough', () => {
  const model = loadModel(
    [-0.6, 0.6].map((y) => ({ ...plate(0.6, 0.6), translate: [0, y, 0] })),
    3,
    '.',
  );
  const ringing = expect.stringMatching(/channel under 16 cells wide.*scheme.cfl/);
  expect(resolutionFindings(model, lattice).warnings).toEqual([ringing, ringing]);
  expect(resolutionFindings(model, cubeLattice(64)).warnings).toEqual([]);
});

describe('gas that six plates enclose', () => {
  const walls = [0, 1, 2, 3, 4, 5].map((side) => {
    const size = perAxis((axis) => (axis === side >> 1 ? 0.02 : 0.82));
    const centre = perAxis((axis) => (axis === side >> 1 ? 1.6 * (side & 1) - 0.8 : 0));
    return { type: 'box', min: add(centre, scaled(size, -1)), max: add(centre, size) };
  });
  const grid = cubeLattice(64, 2);
  const middle = { min: [-0.1, -0.1, 0], max: [0.1, 0.1, 0] };

  test('is filled and reported', () => {
    const model = loadModel(walls, 3, '.');
    expect(cut(model, cubeLattice(10)).volume / 1.64 ** 3).toBeCloseTo(1, 1);
    expect(resolutionFindings(model, cubeLattice(10)).findings.at(-1)).toMatchObject({ kind: 'cavity', count: 1 });
  });

  test('is filled far from any wall too, but not if it has a way out or is asked for', () => {
    const classOf = (bodies) => solidOf(loadModel(bodies, 2, '.'), grid).classify(middle);
    const frame = walls.slice(0, 4);
    expect(classOf(frame)).toBe('solid');
    for (const open of frame) expect(classOf(frame.filter((wall) => wall !== open))).toBe('gas');
    expect(classOf(frame.map((wall) => ({ ...wall, cavities: 'keep' })))).toBe('gas');
  });
});
