import { existsSync, fstatSync, fsyncSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GasState } from '../../case/setup.ts';
import { perAxis, type Vec3 } from '../../case/vector.ts';
import type { Sample } from '../report.ts';
import { withFile, writeAtomically, writing } from './files.ts';

export const HISTORY_FILE = 'history.csv';

type Column = [name: string, value: number];

const components = (name: string, vector: Vec3): Column[] => vector.map((value, axis) => [name + 'XYZ'[axis], value]);

/** A probe's columns start with `probe:`, so that no spreadsheet takes the name that a user typed for a formula. */
function columnsOf({ step, time, cells, force, moment, coefficients, residual, repairs, probes }: Sample): Column[] {
  const columns: Column[] = Object.entries({ step, time, cells, residual, repairs });
  columns.push(...components('force', force), ...components('moment', moment));
  if (coefficients) {
    const { drag, lift, side, referenceArea, referenceLength } = coefficients;
    columns.push(...Object.entries({ drag, lift, side }), ...components('momentCoefficient', coefficients.moment));
    columns.push(...Object.entries({ referenceArea, referenceLength }));
  }
  for (const [name, { density, velocity, pressure }] of Object.entries(probes)) {
    columns.push([`probe:${name}:density`, density], ...components(`probe:${name}:velocity`, velocity));
    columns.push([`probe:${name}:pressure`, pressure]);
  }
  return columns;
}

function sampleOf(row: Record<string, number>, probeNames: string[]): Sample {
  const vector = (name: string): Vec3 => perAxis((axis) => row[name + 'XYZ'[axis]]);
  const probe = (name: string): GasState => ({
    density: row[`probe:${name}:density`],
    velocity: vector(`probe:${name}:velocity`),
    pressure: row[`probe:${name}:pressure`],
  });
  const { step, time, cells, residual, repairs, drag, lift, side, referenceArea, referenceLength } = row;
  const probes = Object.fromEntries(probeNames.map((name) => [name, probe(name)]));
  const sample = { step, time, cells, force: vector('force'), moment: vector('moment'), residual, repairs, probes };
  if (drag === undefined) return sample;
  const moment = vector('momentCoefficient');
  return { ...sample, coefficients: { drag, lift, side, moment, referenceArea, referenceLength } };
}

const quoted = (name: string): string => (/^[\w:]+$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`);
const headingOf = (sample: Sample): string => `${columnsOf(sample).map(([name]) => quoted(name))}\n`;
const rowOf = (sample: Sample): string => `${columnsOf(sample).map(([, value]) => value)}\n`;

/** Numbers are written so that they read back to the same bits. */
export function appendHistory(folder: string, samples: Sample[]): void {
  if (samples.length === 0) return;
  const path = join(folder, HISTORY_FILE);
  writing(path, () =>
    withFile(path, 'a', (file) => {
      const heading = fstatSync(file).size === 0 ? headingOf(samples[0]) : '';
      writeFileSync(file, heading + samples.map(rowOf).join(''));
      fsyncSync(file);
    }),
  );
}

/** A last row that a crash cut short is left out. */
export function readHistory(folder: string): Sample[] {
  const path = join(folder, HISTORY_FILE);
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const names: string[] = [];
  let headingLength = 0;
  for (const [field, inQuotes, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r?\n)/gy)) {
    names.push(inQuotes?.replaceAll('""', '"') ?? bare);
    headingLength += field.length;
    if (end !== ',') break;
  }
  const probeNames = names.flatMap((name) => /^probe:(.*):density$/s.exec(name)?.[1] ?? []);
  const rows = text.slice(headingLength).split('\n').slice(0, -1);
  return rows.flatMap((row) => {
    const values = row.split(',').map(Number);
    if (values.length !== names.length) return [];
    return sampleOf(Object.fromEntries(names.map((name, column) => [name, values[column]])), probeNames);
  });
}

/** Keeps the rows up to and including `lastStep`. A resumed run calls this before it appends. */
export function truncateHistory(folder: string, lastStep: number): void {
  const kept = readHistory(folder).filter(({ step }) => step <= lastStep);
  writeAtomically(join(folder, HISTORY_FILE), kept.length > 0 ? headingOf(kept[0]) + kept.map(rowOf).join('') : '');
}
