import { describe, expect, test } from 'vitest';
import { dot, norm, subtract } from '../../../solver/base/vector.ts';
import { extractPicture } from '../../../solver/results/pictures/extract.ts';
import { areaOf, facetsOf, frameOf, lengthOf, openEdgesOf, pointsOf, sum, worst } from './support.ts';

const RADIUS = 0.3;
const pressureAt = ([x, y, z]) => 5 + x + 2 * y - z;
const round = (center) => ({
  state: (point) => [1.4, 2, 0, 0, pressureAt(point)],
  distance: (point) => norm(subtract(point, center)) - RADIUS,
});
const field = 'pressure';

describe('a sphere on three levels, in a grid that is not whole blocks', () => {
  const center = [0.11, 0.02, -0.03];
  const { frame, setup } = frameOf({ cells: [22, 20, 18], levels: 2, ...round(center) });
  const picture = (request) => extractPicture(frame, setup, request);
  const plane = { origin: center, normal: [0, 0, 1] };

  test('the wall is closed, faces the gas, and has the sphere’s area and the gas’s values', () => {
    const { surface } = picture({ type: 'wall', field });
    expect(openEdgesOf(surface)).toEqual([]);
    expect(areaOf(surface) / (4 * Math.PI * RADIUS ** 2)).toBeCloseTo(1, 2);
    expect(facetsOf(surface).every((facet) => dot(facet.normal, subtract(facet.center, center)) > 0)).toBe(true);
    expect(worst(pointsOf(surface).map((point, id) => surface.scalars[id] - pressureAt(point)))).toBeLessThan(0.05);
  });

  test.each([
    [[0, 0, 1], 4],
    [[0, -3, 0], 4],
    [[0, 0.3, 1], 4 * Math.hypot(0.3, 1)],
    [[0.2, 0.3, 1], 4 * Math.hypot(0.2, 0.3, 1)],
  ])('a slice with normal %j covers the gas once, up to the wall', (normal, wholeArea) => {
    const { surface } = picture({ type: 'slice', field, plane: { origin: center, normal } });
    expect((wholeArea - areaOf(surface)) / (Math.PI * RADIUS ** 2)).toBeCloseTo(1, 2);
    expect(facetsOf(surface).every((facet) => dot(facet.normal, normal) > -1e-8)).toBe(true);
  });

  test.each([-1, 0, 1])('a slice on the grid plane x = %d is drawn once', (x) => {
    const { surface } = picture({ type: 'slice', field, plane: { origin: [x, 0, 0], normal: [1, 0, 0] } });
    const hole = Math.PI * Math.max(0, RADIUS ** 2 - (x - center[0]) ** 2);
    expect(areaOf(surface)).toBeCloseTo(4 - hole, 2);
  });

  test('a slice reproduces a linear field across changes of level, and so do its contours', () => {
    const { surface, contourLines, meshLines } = picture({
      type: 'slice',
      field,
      plane,
      contours: [6.2],
      meshLines: true,
    });
    const isClear = (point) => worst(point) < 0.85 && norm(subtract(point, center)) > RADIUS + 0.05;
    const errors = pointsOf(surface).flatMap((point, id) =>
      isClear(point) ? surface.scalars[id] - pressureAt(point) : [],
    );
    expect(errors.length).toBeGreaterThan(1000);
    expect(worst(errors)).toBeLessThan(1e-5);
    const onContour = pointsOf(contourLines).filter(isClear);
    expect(onContour.length).toBeGreaterThan(20);
    expect(worst(onContour.map((point) => pressureAt(point) - 6.2))).toBeLessThan(1e-5);
    expect(meshLines.range[1]).toBe(2);
    expect(meshLines.range[0]).toBeLessThan(2);
  });

  test('a wall section is one closed loop round the body', () => {
    const curve = picture({ type: 'wallSection', field: 'cp', plane });
    const points = pointsOf(curve);
    const steps = points.slice(1).map((point, index) => norm(subtract(point, points[index])));
    expect(points.at(-1)).toEqual(points[0]);
    expect(sum(steps) / (2 * Math.PI * RADIUS)).toBeCloseTo(1, 2);
    expect(worst(points.map((point, index) => curve.values[index] - (pressureAt(point) - 1) / 2.8))).toBeLessThan(0.02);
  });

  test('cut cells are closed, and a clip leaves one side', () => {
    const whole = picture({ type: 'cutCells', field: 'volumeFraction' }).surface;
    const half = picture({ type: 'cutCells', field, clip: plane }).surface;
    // A closed surface encloses the same volume, from whichever point it is measured.
    const volumeFrom = (origin) =>
      sum(facetsOf(whole).map((facet) => dot(subtract(facet.center, origin), facet.normal) / 6));
    expect(volumeFrom(center)).toBeGreaterThan(0);
    expect(volumeFrom([3, 5, 7]) / volumeFrom(center)).toBeCloseTo(1, 2);
    expect(whole.range).toEqual([expect.closeTo(0, 2), expect.closeTo(1, 2)]);
    expect(areaOf(half) / areaOf(whole)).toBeCloseTo(0.5, 1);
    expect(pointsOf(half).every((point) => point[2] < center[2] + 0.03)).toBe(true);
  });

  test('every block has twelve edges, and a plane picks some', () => {
    expect(picture({ type: 'blocks' }).lines.segments).toHaveLength(24 * frame.blocks.length);
    expect(picture({ type: 'blocks', plane }).lines.segments.length).toBeLessThan(12 * frame.blocks.length);
  });

  test('a point has values only in the gas', () => {
    const { values } = picture({ type: 'point', at: [0.6, 0.1, 0] });
    expect(values.pressure).toBeCloseTo(5.8, 5);
    expect(values.temperature).toBeCloseTo(5.8 / 1.4, 5);
    expect(values.mach).toBeCloseTo(2 / Math.sqrt(5.8), 5);
    expect(values.entropy).toBeCloseTo(2.5 * Math.log(5.8), 5);
    expect(picture({ type: 'point', at: center })).toEqual({});
    expect(picture({ type: 'point', at: [1.1, 0, 0] })).toEqual({});
  });

  test('a line has a gap as wide as the body', () => {
    const [, y, z] = center;
    const { values, abscissa } = picture({ type: 'line', field, from: [-1, y, z], to: [1, y, z], samples: 1001 });
    expect(values.filter(Number.isNaN).length / 500).toBeCloseTo(2 * RADIUS, 2);
    expect([abscissa[200], values[200]]).toEqual([0.4, expect.closeTo(pressureAt([-0.6, y, z]), 5)]);
  });
});

test('in 2D the wall is a closed line, and the slice is all the gas', () => {
  const { frame, setup } = frameOf({ cells: [50, 35], levels: 1, ...round([0.1, 0.02, 0]) });
  const picture = (type) =>
    extractPicture(frame, setup, { type, field, plane: { origin: [0, 0, 5], normal: [1, 0, 0] } });
  expect(lengthOf(picture('wall').lines) / (2 * Math.PI * RADIUS)).toBeCloseTo(1, 2);
  expect(areaOf(picture('slice').surface)).toBeCloseTo(4 - Math.PI * RADIUS ** 2, 2);
  expect(worst(pointsOf(picture('slice').surface).map(([, , z]) => z))).toBe(0);
  expect(picture('wallSection').values.some(Number.isNaN)).toBe(false);
});

test('a body whose faces lie on grid planes is drawn without holes', () => {
  const { frame, setup } = frameOf({
    ...round([0, 0, 0]),
    cells: [16, 16, 16],
    distance: (point) => worst(point) - 0.5,
  });
  const { surface } = extractPicture(frame, setup, { type: 'wall', field });
  expect(openEdgesOf(surface)).toEqual([]);
  expect(areaOf(surface)).toBeCloseTo(6, 5);
  const plane = { origin: [0, 0, 0], normal: [0, 1, 0] };
  expect(areaOf(extractPicture(frame, setup, { type: 'slice', field, plane }).surface)).toBeCloseTo(3, 4);
});

test('a 1D case is a strip that stops at the wall', () => {
  const { frame, setup } = frameOf({ ...round([0, 0, 0]), cells: [100], distance: ([x]) => 0.505 - x });
  const { surface } = extractPicture(frame, setup, { type: 'slice', field, flat: true });
  expect(areaOf(surface)).toBeCloseTo(1.505 * 0.2, 6);
  expect(surface.range).toEqual([expect.closeTo(4.01, 5), expect.closeTo(5.51, 5)]);
});

test.each([[[0, 0, 1]], [[0.2, 0.3, 1]]])('a slice with normal %j has no hanging points between levels', (normal) => {
  const center = [0.11, 0.02, -0.03];
  const { frame, setup } = frameOf({ cells: [22, 20, 18], levels: 1, ...round(center) });
  const { surface } = extractPicture(frame, setup, { type: 'slice', field, plane: { origin: center, normal } });
  const points = pointsOf(surface);
  const byPlace = new Map(points.map((point, id) => [String(point), id]));
  const triangles = surface.triangles.map((id) => byPlace.get(String(points[id])));
  const isInGas = (id) => worst(points[id]) < 0.999 && norm(subtract(points[id], center)) > RADIUS + 0.05;
  expect(openEdgesOf({ triangles }).filter((ends) => ends.every(isInGas))).toEqual([]);
});
