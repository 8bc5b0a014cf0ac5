// What a user can see of a stored run. `0.1.0/expected.json` holds what that release saw.
import { extractPicture } from '../../solver/results/pictures/extract.ts';
import { listFrames, readFrame } from '../../solver/results/storage/frames.ts';
import { openRunFolder } from '../../solver/results/storage/run-folder.ts';

export const STOPPED_RUNS = ['refined-2d', 'thin-fin-3d', 'axisymmetric', 'single-precision'];

const plane = { origin: [0, 0, 0.01], normal: [0, 0, 1] };

/** The length of a drawing's lines or the area of its triangles, and the range of its values. */
function measure({ surface, lines }) {
  const { points, range, triangles, segments } = surface ?? lines;
  const [corners, count] = triangles ? [triangles, 3] : [segments, 2];
  const edge = (from, to) => [0, 1, 2].map((axis) => points[3 * corners[to] + axis] - points[3 * corners[from] + axis]);
  let size = 0;
  for (let n = 0; n < corners.length; n += count) {
    const [a, b] = [edge(n, n + 1), edge(n, n + count - 1)];
    const normal = [0, 1, 2].map((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
    size += triangles ? Math.hypot(...normal) / 2 : Math.hypot(...a);
  }
  return { size, min: range[0], max: range[1] };
}

export function picturesOf(folder) {
  const { setup } = openRunFolder(folder);
  const frame = readFrame(folder, listFrames(folder).at(-1).step);
  const draw = (type) => measure(extractPicture(frame, setup, { type, field: 'pressure', plane, flat: true }));
  return { wall: draw('wall'), slice: draw('slice'), cutCells: draw('cutCells') };
}
