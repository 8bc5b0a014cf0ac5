import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, dot, norm, perAxis, subtract } from '../../../solver/base/vector.ts';
import { patchOf } from '../../../solver/geometry/cutting/convex-polygon.ts';
import { cornerPosition } from '../../../solver/geometry/cutting/piece.ts';
import { placementOf } from '../../../solver/geometry/placement.ts';
import { shellOf } from '../../../solver/results/export/shell.ts';
import { cubeLattice, cutBodies, wallVectors } from './cutting.ts';

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];
const SEEDED = { seed: 1, numRuns: 100 };
const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const triple = (each) => fc.tuple(each, each, each);
const unitCell = (bodies, dimension = 3) => cutBodies(bodies, cubeLattice(1, dimension, 0, 1)).pieces;
const areasOf = ({ openings }) => openings.map(({ area }) => area);

const anyBox = fc
  .record({ max: triple(between(0.01, 2)), rotate: triple(between(0, 90)), translate: triple(between(0, 1)) })
  .map((box) => ({ type: 'box', min: [0, 0, 0], ...box }));

test('a plane gives the exact volume', () => {
  const property = fc.property(between(10, 80), between(10, 80), between(0.02, 0.98), (pitch, yaw, share) => {
    const rotate = [0, -pitch, yaw];
    const normal = placementOf({ rotate }).turn([1, 0, 0]);
    const level = share * dot(normal, [1, 1, 1]);
    // Inclusion and exclusion of the tetrahedra at the corners.
    const terms = CORNERS.map(cornerPosition).map(
      (corner) => (-1) ** dot(corner, [1, 1, 1]) * Math.max(0, level - dot(normal, corner)) ** 3,
    );
    const exact = terms.reduce((sum, term) => sum + term) / (6 * normal[0] * normal[1] * normal[2]);
    // A vertex within the cutter's tolerance of a grid plane is moved onto it.
    const vertices = [-9, 9].flatMap((y) => [-9, 9].flatMap((z) => placementOf({ rotate }).turn([level, y, z])));
    fc.pre(vertices.every((place) => Math.abs(place - Math.round(place)) > 1e-3));
    const [piece] = unitCell([{ type: 'box', min: [level, -9, -9], max: [9, 9, 9], rotate }]);
    expect(piece.volume).toBeCloseTo(exact, 10);
  });
  fc.assert(property, SEEDED);
});

test('a wedge of gas has its centroid a third of the way up', () => {
  const [{ centroid, volume }] = unitCell(
    [
      {
        type: 'polygon',
        points: [
          [1.6, -1],
          [3, 3],
          [-1, 1.6],
        ],
      },
    ],
    2,
  );
  expect(volume).toBeCloseTo(0.18, 14);
  expect(norm(subtract(centroid, [0.2, 0.2, 0.5]))).toBeLessThan(1e-14);
});

test('a wall on a face leaves the cell whole and that face shut', () => {
  const [piece] = unitCell([{ type: 'box', min: [-1, -1, -1], max: [0, 2, 2] }]);
  expect(piece.volume).toBeCloseTo(1, 14);
  expect(areasOf(piece)).toEqual([0, 1, 1, 1, 1, 1]);
});

test('a corner in a cell keeps its three faces', () => {
  const [piece] = unitCell([{ type: 'box', min: [0.5, 0.25, 0.75], max: [2, 2, 2] }]);
  expect(piece.volume).toBeCloseTo(1 - 0.5 * 0.75 * 0.25, 14);
  expect(wallVectors(piece, [1, 1, 1]).reduce(add)).toEqual([0.75 * 0.25, 0.5 * 0.25, 0.5 * 0.75]);
});

test('a plate through a cell leaves a piece on each side', () => {
  const pieces = unitCell([{ type: 'box', min: [-1, 0.25, -1], max: [2, 0.375, 2] }]);
  expect(pieces.map(areasOf)).toEqual([
    [0.625, 0.625, 0, 1, 0.625, 0.625],
    [0.25, 0.25, 1, 0, 0.25, 0.25],
  ]);
});

test('however boxes cut a cell, each piece closes and has the volume that its faces enclose', () => {
  const property = fc.property(fc.array(anyBox, { minLength: 1, maxLength: 3 }), (boxes) => {
    for (const piece of unitCell(boxes)) {
      const [areas, patches] = [areasOf(piece), piece.walls.map(patchOf)];
      const open = perAxis((axis) => areas[2 * axis + 1] - areas[2 * axis]);
      expect(norm(patches.map(({ vector }) => vector).reduce(add, open))).toBeLessThan(1e-9);
      const enclosed = patches.reduce((sum, { vector, centroid }) => sum + vector[0] * centroid[0], areas[1]);
      expect(enclosed).toBeCloseTo(piece.volume, 9);
    }
  });
  fc.assert(property, SEEDED);
});

test('the shell of a piece beside a plane encloses its volume', () => {
  const { pieces } = cutBodies(
    [{ type: 'box', min: [-9, -9, -9], max: [0.1, 9, 9], rotate: [0, 25, 40] }],
    cubeLattice(5),
  );
  const rounded = (polygon) => polygon.map((point) => point.map(Math.fround));
  expect(pieces.length).toBeGreaterThan(25);
  for (const { walls, volume } of pieces) {
    const faces = shellOf(walls.map(rounded)).map(patchOf);
    expect(faces.reduce((sum, { vector, centroid }) => sum + dot(vector, centroid) / 3, 0)).toBeCloseTo(volume, 6);
  }
});
