import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cross, dot, norm, subtract } from '../../../solver/base/vector.ts';
import { exportRun } from '../../../solver/results/export/export-run.ts';
import { pointOf } from '../../../solver/results/pictures/builders.ts';
import { writeFrameShard } from '../../../solver/results/storage/frames.ts';
import { createRunFolder } from '../../../solver/results/storage/run-folder.ts';
import { frameOf, sum } from '../pictures/support.ts';
import { scratchFolder } from '../storage/support.ts';

const TYPES = { Float32: Float32Array, Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array };
const HEXAHEDRON_FACES = ['0321', '4567', '0154', '1265', '2376', '3047'].map((face) => [...face].map(Number));

function readArrays(path) {
  const file = readFileSync(path);
  const start = file.indexOf('_', file.indexOf('<AppendedData')) + 1;
  const tags = file.toString('utf8', 0, start).matchAll(/type="(\w+)" Name="(\w+)".*?offset="(\d+)"/g);
  const arrays = [...tags].map(([, type, name, offset]) => {
    const table = start + Number(offset);
    const count = file.readUInt32LE(table);
    let end = table + 12 + 4 * count;
    const blocks = Array.from({ length: count }, (_, block) => {
      const size = file.readUInt32LE(table + 12 + 4 * block);
      end += size;
      return inflateSync(file.subarray(end - size, end));
    });
    return [name, new TYPES[type](new Uint8Array(Buffer.concat(blocks)).buffer)];
  });
  return Object.fromEntries(arrays);
}

/** Each cell's length, area or volume, from the file's own points. */
function sizesOf({ points, connectivity, offsets, types, faces, faceoffsets }) {
  const fan = (ids) => ids.slice(2).map((id, n) => [ids[0], ids[n + 1], id].map((each) => pointOf(points, each)));
  const volumeIn = (polygons) => sum(polygons.flatMap(fan).map(([a, b, c]) => dot(a, cross(b, c)) / 6));
  let nextFace = 0;
  return [...types].map((type, cell) => {
    const ids = [...connectivity.subarray(offsets[cell - 1] ?? 0, offsets[cell])];
    if (type === 3) return Math.abs(points[3 * ids[1]] - points[3 * ids[0]]);
    if (type === 12) return volumeIn(HEXAHEDRON_FACES.map((face) => face.map((corner) => ids[corner])));
    if (type !== 42) return sum(fan(ids).map(([a, b, c]) => cross(subtract(b, a), subtract(c, a))[2] / 2));
    const polygons = Array.from({ length: faces[nextFace++] }, () => {
      const length = faces[nextFace];
      nextFace += 1 + length;
      return [...faces.subarray(nextFace - length, nextFace)];
    });
    expect(nextFace).toBe(faceoffsets[cell]);
    return volumeIn(polygons);
  });
}

function savedRun(cells, steps = [7]) {
  const distance = (point) => norm(point) - 0.43;
  const { frame, setup } = frameOf({ cells, levels: 1, distance, state: ([x]) => [2 + x, 1, 2, 3, 4] });
  const [run, out] = ['run', 'out'].map((name) => join(scratchFolder(), name));
  createRunFolder(run, { version: 1 }, '.', setup);
  for (const step of steps) writeFrameShard(run, { ...frame, step, time: step / 10 }, 0, 1);
  return { run, out };
}

test.each([
  [[90], 2 - 0.86],
  [[70, 40], 4 - Math.PI * 0.43 ** 2],
  [[18, 14, 14], 8 - (4 / 3) * Math.PI * 0.43 ** 3],
])('the cells exported from a grid of %j fill the gas, and carry its values', (cells, volume) => {
  const { run, out } = savedRun(cells);
  exportRun(run, out);
  const flow = readArrays(join(out, 'flow-000007.vtu'));
  const sizes = sizesOf(flow);
  expect(sum(sizes)).toBeCloseTo(volume, 2);
  expect(sum(sizes.map((size, cell) => size * flow.density[cell])) / sum(sizes)).toBeCloseTo(2, 5);
  // A cell's size over its volume fraction is that of a whole cell on its level.
  const whole = sizes.map((size, cell) => (size * 2 ** (cells.length * flow.level[cell])) / flow.volumeFraction[cell]);
  expect(Math.min(...whole) / Math.max(...whole)).toBeCloseTo(1, 4);
  expect([...flow.velocity.subarray(-3), ...flow.TimeValue]).toEqual([1, 2, 3, 0.7]);
  const wall = readArrays(join(out, 'wall-000007.vtp'));
  const cutFractions = flow.volumeFraction.filter((fraction) => fraction < 1);
  expect(new Set(wall.volumeFraction)).toEqual(new Set(cutFractions));
});

test('a series leaves out a damaged frame and says so, and replaces only an earlier export', () => {
  const { run, out } = savedRun([40], [1, 2, 3]);
  const damaged = join(run, 'frames', readdirSync(join(run, 'frames')).sort()[1]);
  writeFileSync(
    damaged,
    readFileSync(damaged).map((byte, at, { length }) => (at === length - 50 ? byte ^ 1 : byte)),
  );
  const warnings = [];
  exportRun(run, out, { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringMatching(/Step 2 is left out/)]);
  expect(readFileSync(join(out, 'flow.pvd'), 'utf8').match(/(?<=timestep=")[\d.]+/g)).toEqual(['0.1', '0.3']);

  expect(() => exportRun(run, out)).toThrow(/already holds an export/);
  const paths = exportRun(run, out, { overwrite: true, lastOnly: true });
  expect(readdirSync(out).sort()).toEqual(paths.map((path) => basename(path)).sort());
  writeFileSync(join(out, 'flow.pvd'), 'mine');
  expect(() => exportRun(run, out, { overwrite: true })).toThrow(/not from a Kerf export/);
});
