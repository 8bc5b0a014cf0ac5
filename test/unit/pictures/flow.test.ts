import { expect, test } from 'vitest';
import { norm } from '../../../solver/base/vector.ts';
import { extractPicture } from '../../../solver/results/pictures/extract.ts';
import { areaOf, facetsOf, frameOf, groupsOf, lengthOf, openEdgesOf, pointsOf, worst } from './support.ts';

/** Finer towards one corner, so that anything round the origin crosses every level. */
const refines = ({ max }, level) => max.every((end, axis) => axis === 2 || end > 0.4 * level + 0.01);
const pictureOf = ({ frame, setup }, request) => extractPicture(frame, setup, request);
const cone = (point) => [1 + norm(point), 0, 0, 0, 3 + point[0]];

test('an iso-surface through three levels has the exact area within 1%, and no cracks', () => {
  const flow = frameOf({ cells: [32, 32, 28], levels: 2, refines, state: cone });
  const { surface } = pictureOf(flow, { type: 'isoSurface', field: 'density', value: 1.8, colorBy: 'level' });
  expect(surface.range).toEqual([0, 2]);
  expect(openEdgesOf(surface)).toEqual([]);
  expect(Math.abs(areaOf(surface) / (4 * Math.PI * 0.8 ** 2) - 1)).toBeLessThan(0.01);

  const flat = pictureOf(flow, { type: 'isoSurface', field: 'pressure', value: 3.5 }).surface;
  expect(areaOf(flat)).toBeCloseTo(4, 4);
});

test('in 2D an iso-line closes across levels', () => {
  const flow = frameOf({ cells: [64, 64], levels: 2, refines, state: cone });
  const { lines } = pictureOf(flow, { type: 'isoSurface', field: 'density', value: 1.8 });
  expect(lengthOf(lines) / (2 * Math.PI * 0.8)).toBeCloseTo(1, 3);
  expect(groupsOf(lines.segments, 2)).toHaveLength(lines.scalars.length);
});

test('the shock surface follows a blast, and leaves out an expansion, a contact and a weak shock', () => {
  const step = (radius, at) => (1 - Math.tanh((radius - at) / 0.03)) / 2;
  const state = (point) => {
    const radius = norm(point);
    const [shock, expansion] = [step(radius, 0.7), step(radius, 0.3)];
    const outward = (shock - expansion) / radius;
    return [1 + step(radius, 0.5), ...point.map((part) => outward * part), 1 + shock + expansion];
  };
  const flow = frameOf({ cells: [48, 48, 48], state, flow: { type: 'regions', density: 1, pressure: 1 } });
  const { surface } = pictureOf(flow, { type: 'shockSurface', field: 'pressure' });
  expect(worst(pointsOf(surface).map((point) => norm(point) - 0.7))).toBeLessThan(0.02);
  expect(surface.range).toEqual([expect.closeTo(2, 1), expect.closeTo(2, 1)]);
  expect(openEdgesOf(surface)).toEqual([]);
  expect(areaOf(surface) / (4 * Math.PI * 0.7 ** 2)).toBeCloseTo(1, 1);
  expect(pictureOf(flow, { type: 'shockSurface', field: 'pressure', strength: 4 }).surface.triangles).toHaveLength(0);
});

test('a sharp standing shock has no flaps, and a compression that gas slides along is no shock', () => {
  const shockOf = (velocity) => {
    const state = ([x, y]) => {
      const jump = Math.max(0, Math.min(1, 0.5 + (x - 0.8 * y) / 0.04));
      const dip = x - 0.8 * y > -0.08 && jump === 0 ? 0.1 : 0;
      return [1.4 + 2 * jump, velocity * (1 - jump / 2), 0, 3, 1 + 3 * jump - dip];
    };
    return pictureOf(frameOf({ cells: [32, 32, 16], state }), { type: 'shockSurface', field: 'pressure' }).surface;
  };
  const offsets = facetsOf(shockOf(2)).map(({ center: [x, y] }) => x - 0.8 * y);
  expect(offsets.length).toBeGreaterThan(500);
  expect(worst(offsets)).toBeLessThan(0.05);
  expect(areaOf(shockOf(0.3))).toBe(0);
});

test('in a rigid rotation a streamline is one circle, and the vorticity is twice the rate', () => {
  const flow = frameOf({ cells: [64, 64], levels: 2, refines, state: ([x, y]) => [1, -3 * y, 3 * x, 0, 1] });
  const { lines } = pictureOf(flow, { type: 'streamlines', field: 'speed', seeds: [[0.8, 0, 0]] });
  expect(lengthOf(lines) / (2 * Math.PI * 0.8)).toBeCloseTo(1, 3);
  expect(lines.range).toEqual([expect.closeTo(2.4, 3), expect.closeTo(2.4, 3)]);
  const { range } = pictureOf(flow, { type: 'line', field: 'vorticity', from: [-0.8, -0.7, 0], to: [0.8, 0.8, 0] });
  expect(range).toEqual([expect.closeTo(6, 3), expect.closeTo(6, 3)]);
});

test('default streamlines pass round a cylinder from one side of the domain to the other', () => {
  // Potential flow, whose stream function is y·(1 − R²/r²).
  const squared = 0.25 ** 2;
  const state = ([x, y]) => {
    const factor = squared / (x * x + y * y) ** 2;
    return [1, 1 - factor * (x * x - y * y), -2 * factor * x * y, 0, 1];
  };
  const flow = frameOf({ cells: [64, 64], levels: 1, state, distance: (point) => norm(point) - 0.25 });
  const { lines } = pictureOf(flow, { type: 'streamlines', field: 'speed', count: 10 });
  const psi = pointsOf(lines).map(([x, y]) => y * (1 - squared / (x * x + y * y)));
  expect(worst(groupsOf(lines.segments, 2).map(([from, to]) => psi[to] - psi[from]))).toBeLessThan(1e-4);
  expect(lengthOf(lines) / 10).toBeCloseTo(2, 1);
});

test('schlieren is 1 in uniform gas and dark in a jump', () => {
  const flow = frameOf({ cells: [128], state: ([x]) => [x < 0 ? 2 : 1, 0, 0, 0, 1] });
  const schlierenAt = (x) => pictureOf(flow, { type: 'point', at: [x, 0, 0] }).values.schlieren;
  expect(schlierenAt(0.5)).toBe(1);
  expect(schlierenAt(0)).toBeLessThan(0.01);
});
