import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hitsAlong } from '../../solver/geometry/search/ray.ts';
import { encloses } from '../../solver/geometry/surface.ts';
import { begin } from '../support/simulate.ts';

/** The rows of the folder's manifest.tsv, each with the body that its file is. */
export function manifestOf(folder) {
  const [names, ...rows] = readFileSync(join(folder, 'manifest.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows
    .map((row) => Object.fromEntries(names.map((name, column) => [name, row[column]])))
    .map((entry) => ({ ...entry, body: { type: entry.file.endsWith('.dat') ? 'aerofoil' : 'stl', file: entry.file } }));
}

/** The volume that a closed, consistently wound file must converge to; for an aerofoil, its area. */
export function statedVolume({ body, open_edges, quirk, signed_volume }) {
  if (body.type === 'aerofoil') return Number(/area ([\d.]+)/.exec(quirk)[1]);
  return open_edges === '0' && !quirk.includes('inconsistent') ? Number(signed_volume) : undefined;
}

const LINES = 30_000;

/** From lines across the body. The mesh report's lines run along its tubes and fins, and are good only to 0.1%. */
function unionVolumeOf({ surface, bounds: { min, max } }) {
  const size = max.map((end, axis) => end - min[axis]);
  let share = 0;
  for (let line = 0; line < LINES; line++) {
    const [x, y] = [(line + 0.5) / LINES, (0.5 + (line * (Math.sqrt(5) - 1)) / 2) % 1];
    const pointAt = (along) => [min[0] + x * size[0], min[1] + y * size[1], min[2] + (3 * along - 1) * size[2]];
    const stops = hitsAlong(surface, pointAt(0), [0, 0, 3 * size[2]]).map(({ along }) => along);
    stops.sort((a, b) => a - b);
    for (let n = 1; n < stops.length; n++)
      if (encloses(surface, pointAt((stops[n - 1] + stops[n]) / 2))) share += 3 * (stops[n] - stops[n - 1]);
  }
  return (size[0] * size[1] * size[2] * share) / LINES;
}

/** At Draft: how far the cut cells' solid is from the file's own volume and area, as shares of them. */
export function shapeErrors(entry, folder) {
  // The manifest's volume leaves out a recess in the tail, which a stream would have filled.
  const body = entry.body.type === 'stl' && entry.parts === '1' ? { ...entry.body, cavities: 'keep' } : entry.body;
  const simulation = begin({ bodies: [body], flow: { type: 'freestream', mach: 3 } }, folder);
  const { solid, wallArea } = simulation.meshReport([]);
  // The manifest counts the overlap of two parts twice.
  const isUnion = Number(entry.parts) > 1;
  return {
    isUnion,
    volume: solid.volume / (isUnion ? unionVolumeOf(simulation.model.bodies[0]) : statedVolume(entry)) - 1,
    area: wallArea / solid.surfaceArea - 1,
  };
}
