import { readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gridOf } from '../../../solver/mesh/tree/grid.ts';
import { dropFramesAfter, listFrames, readFrame, writeFrameShard } from '../../../solver/results/storage/frames.ts';
import { circle, resolve } from '../case/support.ts';
import { scratchFolder } from './support.ts';

const grid = gridOf(resolve({ bodies: [circle], stop: { time: 1 } }));
const uniform = { level: 0, index: [1, 2, 0], values: new Float32Array(5 * 256).map((_, at) => 1 + (at >> 8)) };
const cut = {
  level: 3,
  index: [40, 7, 0],
  values: new Float32Array(5 * 256).map((_, at) => (at % 7 ? Math.sin(at) : Number.NaN)),
  wall: new Float32Array(200).map((_, at) => Math.cos(at)),
  pieceValues: new Float32Array(10).map((_, at) => 1 + at),
};
const frameAt = (step, blocks) => ({ grid, step, time: step / 10, blocks });

test('a frame exists once every rank has written its blocks', () => {
  const folder = scratchFolder();
  writeFrameShard(folder, frameAt(5, [cut, uniform]), 0, 3);
  writeFrameShard(folder, frameAt(5, []), 1, 3);
  expect(listFrames(folder)).toEqual([]);
  writeFrameShard(folder, frameAt(5, [uniform, cut]), 2, 3);
  expect(listFrames(folder)).toEqual([{ step: 5, time: 0.5 }]);
  expect(readFrame(folder, 5)).toEqual(frameAt(5, [cut, uniform, uniform, cut]));
  expect(() => readFrame(folder, 6)).toThrow(/no frame at step 6/);
});

test('undisturbed gas takes almost no room', () => {
  const folder = scratchFolder();
  writeFrameShard(folder, frameAt(1, Array(100).fill(uniform)), 0, 1);
  const [name] = readdirSync(join(folder, 'frames'));
  expect(statSync(join(folder, 'frames', name)).size).toBeLessThan(uniform.values.byteLength);
});

test('a damaged frame does not hide the rest, and later frames can be dropped', () => {
  const folder = scratchFolder();
  for (const step of [2, 10, 30, 100]) writeFrameShard(folder, frameAt(step, [cut]), 0, 1);
  truncateSync(join(folder, 'frames', readdirSync(join(folder, 'frames')).sort()[1]), 2000);
  dropFramesAfter(folder, 30);
  expect(listFrames(folder).map(({ step }) => step)).toEqual([2, 30]);
});
