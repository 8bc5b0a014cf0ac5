import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shockOverSphere } from '../support/cases.ts';
import { saveStl, sphereSurface } from '../support/surfaces.ts';
import { median, print, spread } from './report.ts';

const output = (program, ...words) => execFileSync(program, words, { encoding: 'utf8' });

function measure(source, threads) {
  const script = join(import.meta.dirname, 'measure.ts');
  const { summary, peakBytes } = JSON.parse(output(process.execPath, script, JSON.stringify({ source, threads })));
  return { ...summary, peakBytes, rate: summary.cellUpdates / summary.seconds.solve / 1e6 };
}

/** Gives a function that runs the in-cache C sweep at 128 bits, for its million updates a second. */
function buildCeiling(shared, folder) {
  const source = join(shared, 'tools', 'sweep-limit.c');
  if (!existsSync(source)) {
    console.log(`  There is no ${source}, so the share of the ceiling is left out. Name its folder with --shared.`);
    return undefined;
  }
  const program = join(folder, 'sweep-limit');
  output('gcc', '-O3', '-fopenmp-simd', '-ffast-math', source, '-lm', '-o', program);
  return () => Number(output(program));
}

/** Each ratio is of measurements taken one after the other, since a shared machine's speed drifts. */
export function benchSphere({ shared, repeats }) {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
  const source = shockOverSphere(saveStl(sphereSurface([0.8, 0.5, 0.5], 0.2, 20_000), join(folder, 'sphere.stl')));
  const ceiling = buildCeiling(shared, folder);
  const rounds = Array.from({ length: repeats }, () => ({
    limit: ceiling?.(),
    one: measure(source, 1),
    two: measure(source, 2),
  }));
  const idle = measure({ ...source, domain: { ...source.domain, cells: [16, 8, 8] } }, 1);
  const refined = measure(
    { ...source, domain: { ...source.domain, cells: [32, 16, 16] }, refinement: { levels: 2 } },
    1,
  );
  rmSync(folder, { recursive: true });

  const rates = rounds.map(({ one }) => one.rate);
  const speedUps = rounds.map(({ one, two }) => two.rate / one.rate);
  const { cells, peakBytes, force, probes } = rounds[0].one;
  print('One thread, million cell updates a second', spread(rates, 1));
  if (ceiling) {
    const limits = rounds.map(({ limit }) => limit);
    const shares = rounds.map(({ one, limit }) => (100 * one.rate) / limit);
    print('The in-cache C sweep at 128 bits', spread(limits, 1));
    print('Share of that ceiling, %', spread(shares, 0), '40', median(shares) >= 40);
  }
  print('Two threads against one', spread(speedUps, 2), '1.6', median(speedUps) >= 1.6);
  print('Peak bytes a cell, above a run of 1,024 cells', ((peakBytes - idle.peakBytes) / cells).toFixed(0));
  const refinedShare = (100 * refined.rate) / median(rates);
  print('Updates a second with two levels, % of uniform', refinedShare.toFixed(0), '60', refinedShare >= 60);
  const answers = [force[0], probes.nose.pressure, probes.shoulder.pressure];
  print('Force, and pressure at the nose and shoulder', answers.map((value) => value.toFixed(3)).join(', '));
}
