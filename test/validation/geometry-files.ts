import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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

/** At Draft: how far the cut cells' solid is from the file's own volume and area, as shares of them. */
export function shapeErrors(entry, folder) {
  const source = { bodies: [entry.body], flow: { type: 'freestream', mach: 3 } };
  const { solid, wallArea } = begin(source, folder).meshReport([]);
  // The manifest counts the overlap of two parts twice.
  const isUnion = Number(entry.parts) > 1;
  return {
    isUnion,
    volume: solid.volume / (isUnion ? solid.surfaceVolume : statedVolume(entry)) - 1,
    area: wallArea / solid.surfaceArea - 1,
  };
}
