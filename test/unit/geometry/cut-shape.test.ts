import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, dot, norm, subtract } from '../../../solver/case/vector.ts';
import { areaVectorOf } from '../../../solver/geometry/polygon.ts';
import { cutShape } from '../../../solver/mesh/cut-shape.ts';
import { cornerPosition, cutPolygons } from '../../../solver/mesh/cut-shape-polygons.ts';
import { wallVector } from './cutting.ts';

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];
const SEEDED = { seed: 1, numRuns: 500 };
const sized = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 1000);
const distance = fc.oneof(sized, sized, fc.constantFrom(0, 1e-9, -1e-9));
const distances = (length) => fc.array(distance, { minLength: length, maxLength: length });

test('a plane gives the exact volume', () => {
  const slope = fc.integer({ min: 20, max: 100 }).map((value) => value / 100);
  const property = fc.property(fc.tuple(slope, slope, slope), sized, (normal, share) => {
    const level = Math.abs(share) * dot(normal, [1, 1, 1]);
    const corners = CORNERS.map((corner) => level - dot(normal, cornerPosition(corner)));
    // Inclusion and exclusion of the tetrahedra at the corners.
    const terms = CORNERS.map(
      (corner) => (-1) ** dot(cornerPosition(corner), [1, 1, 1]) * Math.max(0, corners[corner]) ** 3,
    );
    const exact = terms.reduce((sum, term) => sum + term) / (6 * normal[0] * normal[1] * normal[2]);
    const shape = cutShape(corners);
    expect(shape.volumeFraction).toBeCloseTo(exact, 13);
    if (exact > 1e-9 && exact < 1 - 1e-9) expect(dot(normal, shape.wallCentroid)).toBeCloseTo(level, 13);
  });
  fc.assert(property, SEEDED);
});

test.each(CORNERS)('a speck of gas at corner %i keeps its relative accuracy', (gas) => {
  const size = 1e-12;
  const corners = CORNERS.map((corner) => size - dot(cornerPosition(corner ^ gas), [1, 1, 1]));
  const { volumeFraction, apertures, centroid } = cutShape(corners);
  expect(volumeFraction / (size ** 3 / 6)).toBeCloseTo(1, 13);
  expect(apertures[gas & 1] / (size ** 2 / 2)).toBeCloseTo(1, 13);
  expect(norm(subtract(centroid, cornerPosition(gas)))).toBeLessThan(size);
});

test('a wedge of gas has its centroid a third of the way up', () => {
  const { centroid, volumeFraction } = cutShape(CORNERS.map((corner) => 0.6 - (corner & 1) - ((corner >> 1) & 1)));
  expect(volumeFraction).toBeCloseTo(0.18, 15);
  expect(norm(subtract(centroid, [0.2, 0.2, 0.5]))).toBeLessThan(1e-15);
});

test('a wall on a face leaves the cell whole and that face shut', () => {
  expect(cutShape([0, 1, 0, 1, 0, 1, 0, 1])).toEqual({
    volumeFraction: 1,
    apertures: [0, 1, 1, 1, 1, 1],
    centroid: [0.5, 0.5, 0.5],
    wallCentroid: [0, 0.5, 0.5],
  });
});

test('both cells of a face give it the same bits', () => {
  const property = fc.property(distances(8), distances(8), fc.integer({ min: 0, max: 2 }), (low, other, axis) => {
    const high = CORNERS.map((corner) => (corner & (1 << axis) ? other[corner] : low[corner | (1 << axis)]));
    expect(cutShape(high).apertures[2 * axis]).toBe(cutShape(low).apertures[2 * axis + 1]);
  });
  fc.assert(property, SEEDED);
});

test('a 2D cell has the area of its face', () => {
  const property = fc.property(distances(4), (square) => {
    const { apertures, volumeFraction } = cutShape([...square, ...square]);
    expect(apertures[4]).toBe(apertures[5]);
    expect(Math.abs(volumeFraction - apertures[4])).toBeLessThanOrEqual(1e-14 * apertures[4]);
  });
  fc.assert(property, SEEDED);
});

test('however a cell is cut, its polygons close and agree with its fractions', () => {
  const property = fc.property(distances(8), (corners) => {
    const shape = cutShape(corners);
    const { faces, walls } = cutPolygons(corners);
    const total = (polygons) => polygons.map(areaVectorOf).reduce(add, [0, 0, 0]);
    const volume = [...faces, ...walls].reduce((sum, polygon) => sum + dot(polygon[0], areaVectorOf(polygon)) / 3, 0);
    expect(norm(total([...faces, ...walls]))).toBeLessThan(1e-14);
    expect(norm(add(total(walls), wallVector(shape, [1, 1, 1])))).toBeLessThan(1e-14);
    expect(volume).toBeCloseTo(shape.volumeFraction, 13);
    expect(shape.volumeFraction > 1e-40).toBe(corners.some((value) => value > 0));
    for (const value of [...shape.apertures, ...shape.centroid])
      expect(Math.abs(value - 0.5)).toBeLessThan(0.5 + 1e-14);
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
});
