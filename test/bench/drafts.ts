import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ROOT } from '../validation/examples.ts';
import { timed } from './peers/timed.ts';
import { print, printRatio, spread } from './report.ts';
import { measure, sphereCases } from './sphere.ts';

const ROCKET = 'bodies/sport-rocket.stl';

/** The file, the Mach number, the angle, and any other flags. */
const DRAFTS = {
  example: [join(ROOT, 'assets/examples/rocket.step'), 2, 2, '--orient'],
  rocket: [ROCKET, 2, 3],
  finner: ['bodies/basic-finner.stl', 2, 3],
  orion: ['geometry/orion_sparta.stl', 2, 3],
  'slow-rocket': [ROCKET, 0.3, 3],
};

const CURVE = [0.3, 0.5, 0.7, 0.85, 0.95, 1.05, 1.2, 1.5, 2, 2.5, 3, 4];

/** The whole process of a checkout's built command, on one thread. */
function command(checkout, ...words) {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
  const program = resolve(checkout, 'dist/node/kerf.cjs');
  const cost = timed(folder, [process.execPath, program, ...words.map(String), '--threads', '1', '--out', 'out']);
  rmSync(folder, { recursive: true });
  return cost;
}

/** This checkout, and any other that it is run `against`, must have had `npm run build`. */
export function benchDrafts({ against, shared, repeats, cases = Object.keys(DRAFTS).join() }) {
  for (const name of cases.split(',')) {
    const [file, mach, alpha, ...flags] = DRAFTS[name];
    const runIn = (checkout) =>
      command(checkout, 'run', resolve(shared, file), '--mach', mach, '--alpha', alpha, ...flags);
    const rounds = Array.from({ length: repeats }, () => [runIn(ROOT), against && runIn(against)]);
    const each = (read) => rounds.map(([own, other]) => read(own, other));
    print(
      `${name}: CPU seconds`,
      spread(
        each((own) => own.seconds),
        1,
      ),
    );
    print(
      'Peak memory, MB',
      spread(
        each((own) => own.peakBytes / 1e6),
        0,
      ),
    );
    if (!against) continue;
    printRatio(
      'Speed-up over the other checkout',
      each((own, other) => other.seconds / own.seconds),
      1,
    );
    printRatio(
      'Peak memory over the other’s',
      each((own, other) => own.peakBytes / other.peakBytes),
      2,
    );
  }
}

export function benchCurve({ shared, repeats }) {
  const rocket = resolve(shared, ROCKET);
  const rounds = Array.from({ length: repeats }, () => ({
    curve: command(ROOT, 'sweep', rocket, '--mach', CURVE.join()).seconds,
    singles: CURVE.reduce((sum, mach) => sum + command(ROOT, 'run', rocket, '--mach', mach).seconds, 0),
  }));
  const seconds = rounds.map(({ curve }) => curve);
  print('CPU seconds of the sweep', spread(seconds, 0));
  printRatio(
    'Times less than single runs',
    rounds.map(({ curve, singles }) => singles / curve),
    2,
    2,
  );
}

export function benchRefinedRate({ shared, repeats }) {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
  const sphere = sphereCases(folder)();
  const rocket = { bodies: [{ type: 'stl', file: resolve(shared, ROCKET) }], flow: { type: 'freestream', mach: 2 } };
  const shares = Array.from({ length: repeats }, () => (100 * measure(rocket, 1).rate) / measure(sphere, 1).rate);
  rmSync(folder, { recursive: true });
  printRatio('Updates a second, % of the uniform sphere’s', shares, 0, 60);
}
