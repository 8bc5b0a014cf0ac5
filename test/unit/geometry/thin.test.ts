import { describe, expect, test } from 'vitest';
import { add, dot, perAxis, scaled } from '../../../solver/base/vector.ts';
import { cornerPosition } from '../../../solver/geometry/cutting/piece.ts';
import { loadModel } from '../../../solver/geometry/model.ts';
import { placementOf } from '../../../solver/geometry/placement.ts';
import { resolutionOf } from '../../../solver/geometry/resolution.ts';
import { begin, cellsOf, runCase } from '../../support/simulate.ts';
import { boxSurface } from '../../support/surfaces.ts';
import { cubeLattice, cutBodies, saved } from './cutting.ts';
import { reversed, seeded } from './damage.ts';
import { facetsOf, textStl } from './spellings.ts';

const CELL = 0.25;
const lattice = cubeLattice(8);
const plate = (thickness, half = 4) => ({
  type: 'box',
  min: [-half, -thickness / 2, -half],
  max: [half, thickness / 2, half],
});
const sheet = { type: 'stl', file: saved('v -4 0 -4\nv 4 0 -4\nv 4 0 4\nv -4 0 4\nf 1 2 3\nf 1 3 4\n', 'sheet.obj') };

const stillAir = (bodies, { dimension, cells }) =>
  begin({
    bodies,
    domain: {
      min: [-1, -1, -1].slice(0, dimension),
      max: [1, 1, 1].slice(0, dimension),
      cells: cells.slice(0, dimension),
    },
    flow: { type: 'regions', density: 1, pressure: 1 },
    stop: { steps: 1 },
  });

/** The pieces that are open to a cell on the other side of a wall. There must be gas on both sides. */
function leaks(bodies, grid, sideOf) {
  const { field, stepper } = stillAir(bodies, grid);
  const { mesh } = field;
  const sideAt = (cell) => sideOf(mesh.pointIn(cell, cell.shape.centroid));
  const pieces = stepper.wall.cells;
  expect(new Set(pieces.map(sideAt)).size).toBe(2);
  return pieces.filter((cell) => mesh.widen([cell]).some((next) => sideAt(next) !== sideAt(cell))).map(({ at }) => at);
}

describe('no piece joins the two sides of', () => {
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
      // The centroid of a piece that wraps round a corner may lie in the box, so the gas is told by where it leads.
      const { field, stepper } = stillAir([{ ...body, rotate }], lattice);
      const { mesh } = field;
      let inside = mesh.cellsAt(0, [4, 4, 4]);
      for (let widenings = 0; widenings < 12; widenings++) inside = mesh.widen(inside);
      expect(inside.filter((cell) => isOutside(mesh.pointIn(cell, cell.shape.centroid)))).toEqual([]);
      expect(inside.reduce((sum, { shape }) => sum + shape.volumeFraction * CELL ** 3, 0)).toBeCloseTo(1.08 ** 3, 5);
      expect(stepper.wall.cells.some(({ shape }) => shape.number > 0)).toBe(true);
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

test.each([0, 10, 30, 45])('a fin a tenth of a cell thick, rolled by %i°, keeps its volume and area', (roll) => {
  const fin = { ...plate(0.1 * CELL, 0.6), rotate: [roll, 0, 0], translate: [0, 0.13 * CELL, 0] };
  const { volume, area } = cutBodies([fin], lattice);
  expect(volume).toBeCloseTo(1.2 ** 2 * 0.1 * CELL, 12);
  expect(area).toBeCloseTo(2 * 1.2 ** 2 + 4 * 1.2 * 0.1 * CELL, 12);
});

test('a gap a hundredth of a cell wide stays open', () => {
  const slab = (y) => ({
    ...plate(0.4),
    rotate: [0, 0, 20],
    translate: placementOf({ rotate: [0, 0, 20] }).turn([0, y, 0]),
  });
  const half = 0.2 + CELL / 200;
  const { mesh } = stillAir([slab(-half), slab(half)], cubeLattice(8, 2)).field;
  let gap = mesh.cellsAt(0, [4, 4, 0]).slice(-1);
  for (let widenings = 0; widenings < 12; widenings++) gap = mesh.widen(gap);
  const length = gap.reduce((sum, { shape }) => sum + shape.volumeFraction * CELL ** 2, 0) / (CELL / 100);
  expect(length).toBeCloseTo(2 / Math.cos(Math.PI / 9), 8);
});

test('a channel in which sound can grow is reported, until it is wide enough', () => {
  const model = loadModel(
    [-0.6, 0.6].map((y) => ({ ...plate(0.6, 0.6), translate: [0, y, 0] })),
    3,
    '.',
  );
  const ringing = { message: expect.stringMatching(/1 other body.*channel under 16 cells wide.*scheme.mergeBelow/) };
  expect(resolutionOf(model, lattice).findings).toMatchObject([ringing]);
  expect(resolutionOf(model, cubeLattice(64)).findings).toEqual([]);
});

describe('gas that six plates enclose', () => {
  const walls = [0, 1, 2, 3, 4, 5].map((side) => {
    const size = perAxis((axis) => (axis === side >> 1 ? 0.02 : 0.82));
    const centre = perAxis((axis) => (axis === side >> 1 ? 1.6 * (side & 1) - 0.8 : 0));
    return { type: 'box', min: add(centre, scaled(size, -1)), max: add(centre, size) };
  });

  test('is filled and reported', () => {
    const { solid, findings } = stillAir(walls, cubeLattice(10)).meshReport([]);
    expect(solid.volume).toBeCloseTo(1.64 ** 3, 9);
    expect(findings.at(-1)).toMatchObject({ kind: 'cavity', count: 1 });
  });

  test('is filled alike by ranks that each cut only a share of the wall', async () => {
    const source = {
      bodies: walls.slice(0, 4),
      domain: { min: [-1, -1], max: [1, 1], cells: [96, 96] },
      flow: { type: 'freestream', mach: 2 },
      stop: { steps: 2 },
    };
    const [alone, shared] = [await runCase(source), await runCase(source, { threads: 4 })];
    expect(alone.findings).toContainEqual(expect.objectContaining({ kind: 'cavity', count: 1 }));
    expect([shared.findings, shared.stateHash]).toEqual([alone.findings, alone.stateHash]);
  });

  test('is filled far from any wall too, but not if it has a way out or is asked for', () => {
    const hasGasInMiddle = (bodies) =>
      [...cellsOf(stillAir(bodies, cubeLattice(64, 2)))].some(({ at }) => Math.hypot(at[0], at[1]) < 0.1);
    const frame = walls.slice(0, 4);
    expect(hasGasInMiddle(frame)).toBe(false);
    for (const open of frame) expect(hasGasInMiddle(frame.filter((wall) => wall !== open))).toBe(true);
    expect(hasGasInMiddle(frame.map((wall) => ({ ...wall, cavities: 'keep' })))).toBe(true);
  });
});
