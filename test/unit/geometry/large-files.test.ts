import { expect, test } from 'vitest';
import { norm } from '../../../solver/base/vector.ts';
import { loadModel } from '../../../solver/geometry/model.ts';
import { RepairedFiles } from '../../../solver/geometry/repaired-file.ts';
import { simplified } from '../../../solver/geometry/simplified.ts';
import { saveStl, sphereSurface } from '../../support/surfaces.ts';
import { areaOf, pointsOf, worst } from '../pictures/support.ts';

test('a surface is drawn with fewer triangles, in the same shape', () => {
  const sphere = sphereSurface([0, 0, 0], 1, 40_000);
  const { positions: points, indices: triangles } = simplified(sphere, 4000);
  expect(triangles.length / 3).toBeLessThanOrEqual(4000);
  expect(triangles.length / 3).toBeGreaterThan(2000);
  expect(worst(pointsOf({ points }).map((point) => norm(point) - 1))).toBeLessThan(0.005);
  expect(areaOf({ points, triangles }) / (4 * Math.PI)).toBeCloseTo(1, 1);
  expect(simplified(sphere, 50_000)).toBe(sphere);
});

test('a file is repaired once however its body is placed, and again when it changes', () => {
  const { positions, indices } = sphereSurface([0, 0, 0], 1, 200);
  const file = saveStl({ positions, indices: indices.subarray(30) });
  const files = new RepairedFiles();
  const first = files.repair({ type: 'stl', file }, '.');
  for (const scale of [2, 3]) {
    const body = { type: 'stl', file, scale, rotate: [0, 90, 0] };
    expect(loadModel([body], 3, '.', files.repair)).toEqual(loadModel([body], 3, '.'));
    expect(files.repair(body, '.')).toBe(first);
  }
  expect(files.repair({ type: 'stl', file, openings: 'keep' }, '.').indices.length).toBeLessThan(first.indices.length);
  files.repair({ type: 'stl', file }, '.');
  saveStl(sphereSurface([0, 0, 0], 1, 800), file);
  expect(files.repair({ type: 'stl', file }, '.').indices.length).toBeGreaterThan(2 * first.indices.length);
});
