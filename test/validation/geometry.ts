// node test/validation/geometry.ts [FOLDER] [--quick] [--only NAME,NAME]
// FOLDER holds other people's files and their manifest.tsv. Without it, the checks that need them are left out.
import { parseArgs } from 'node:util';
import { loadModel } from '../../solver/geometry/model.ts';
import { runCase } from '../support/simulate.ts';
import { cubeLattice, cut, saved } from '../unit/geometry/cutting.ts';
import { damagedEllipsoids, ELLIPSOID_VOLUME, ellipsoid } from '../unit/geometry/damage.ts';
import { fuzz, READERS } from '../unit/geometry/fuzzing.ts';
import { spellingsOf, textStl } from '../unit/geometry/spellings.ts';
import { manifestOf, shapeErrors, statedVolume } from './geometry-files.ts';
import {
  blastBehindWall,
  cubeDrag,
  isPositive,
  plateLift,
  shockExpansionLift,
  unionAtMach10,
  unionFaults,
} from './geometry-flows.ts';

const options = { quick: { type: 'boolean' }, only: { type: 'string' } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [folder] = positionals;
const { quick } = values;

const percent = (share) => `${(100 * share).toFixed(2)}%`;

function report(isMet, line) {
  console.log(`  ${isMet ? 'ok  ' : 'FAIL'} ${line}`);
  if (!isMet) process.exitCode = 1;
}

async function reportRun(name, source) {
  const summary = await runCase(source, { folder });
  const { steps, cells, repairs } = summary;
  const isMet = steps === source.stop.steps && isPositive(summary);
  report(
    isMet,
    `${name}: ${steps} steps on ${cells} cells, ${repairs} repairs, drag ${summary.coefficients.drag.toFixed(3)}`,
  );
}

const withFiles = {
  async files() {
    for (const { file, body } of manifestOf(folder)) {
      await reportRun(file, {
        bodies: [body],
        flow: { type: 'freestream', mach: 3 },
        stop: { steps: quick ? 3 : 50 },
      });
    }
  },
  volumes() {
    for (const entry of manifestOf(folder).filter(statedVolume)) {
      const { isUnion, volume, area } = shapeErrors(entry, folder);
      const line = `${entry.file}: volume ${percent(volume)}, area ${percent(area)}`;
      report(
        Math.abs(volume) < 0.001 && Math.abs(area) < 0.005,
        line + (isUnion ? ', from the union of its parts' : ''),
      );
    }
  },
  /** As it is drawn, with gas inside it. */
  async shell() {
    const bodies = [{ type: 'stl', file: 'orion_nofbc.stl', units: 'ft', rotate: [0, 0, -90], cavities: 'keep' }];
    const flow = { type: 'freestream', mach: 20, alpha: 10 };
    await reportRun('Orion at Mach 20', { bodies, flow, stop: { steps: quick ? 10 : 150 } });
  },
};

const generated = {
  ellipsoids() {
    const damaged = Object.entries(damagedEllipsoids()).map(([name, { facets, share }]) => [
      name,
      textStl(facets),
      share,
    ]);
    for (const [name, content, share = 1] of [
      ...damaged,
      ...(quick ? [] : Object.entries(spellingsOf(ellipsoid(4000)))),
    ]) {
      const { volume } = cut(loadModel([{ type: 'stl', file: saved(content) }], 3, '.'), cubeLattice(64));
      const error = volume / (share * ELLIPSOID_VOLUME) - 1;
      report(Math.abs(error) < 0.02, `${name}: ${percent(error)}`);
    }
  },
  leaks() {
    for (const kind of ['plate', 'sheet']) {
      const { near, far } = blastBehindWall(kind, quick ? 16 : 40, 200);
      report(near > 1 && far === 0, `${kind}: a change of ${near.toFixed(1)} before it, and ${far} behind`);
    }
  },
  lift() {
    for (const turned of ['plate', 'stream']) {
      const shifts = quick ? [0] : [0, 0.1, 0.3, 0.5, 0.8];
      const errors = shifts.map((shift) => plateLift(turned, 128, shift) / shockExpansionLift(2, 5) - 1);
      report(Math.max(...errors.map(Math.abs)) < 0.05, `${turned} turned: ${errors.map(percent).join(', ')}`);
    }
  },
  cube() {
    const [exact, ...drags] = [0, 1e-12, -1e-12, 1e-6, -1e-6, 0.5].map((shift) =>
      cubeDrag(shift, quick ? 16 : 48, 1.5),
    );
    const changes = drags.map((drag) => drag / exact - 1);
    const isMet = changes.every(Number.isFinite) && changes.slice(0, 4).every((change) => Math.abs(change) < 0.005);
    report(
      isMet,
      `drag ${exact.toFixed(4)}; shifted by ±1e-12, ±1e-6 and 0.5 of a cell: ${changes.map(percent).join(', ')}`,
    );
  },
  unions() {
    const seeds = Array.from({ length: quick ? 18 : 1000 }, (_, seed) => seed);
    const failures = seeds.filter((seed) => {
      const faults = [1, 2].flatMap((wallOrder) =>
        quick && wallOrder === 2 && seed % 3
          ? []
          : unionFaults(seed, 20, wallOrder).map((fault) => `${fault} (wall order ${wallOrder})`),
      );
      if (faults.length > 0) report(false, `seed ${seed} breaks: ${faults.join('; ')}`);
      return faults.length > 0;
    });
    report(failures.length === 0, `${failures.length} of ${seeds.length} failed`);
  },
  mach10() {
    const seeds = Array.from({ length: quick ? 18 : 1000 }, (_, seed) => seed);
    const failures = seeds.filter((seed) => {
      try {
        return !isPositive(unionAtMach10(seed, 20));
      } catch (error) {
        report(false, `seed ${seed}: ${error.message}`);
        return true;
      }
    });
    report(
      failures.length === 0,
      `${failures.length} of ${seeds.length} unions failed, with the default scheme ${failures}`,
    );
  },
  fuzz() {
    for (const reader of Object.keys(READERS)) {
      const { read, refused, failures, slowestSeconds } = fuzz(reader, quick ? 500 : 100_000);
      const counts = `${read} read, ${refused} refused, ${failures.length} failed`;
      report(
        failures.length === 0,
        `${reader}: ${counts}; slowest ${slowestSeconds.toFixed(2)} s ${failures.slice(0, 3).join('; ')}`,
      );
    }
  },
};

const checks = { ...(folder && withFiles), ...generated };
for (const name of values.only?.split(',') ?? Object.keys(checks)) {
  if (!checks[name]) throw new Error(`There is no check "${name}". Choose from: ${Object.keys(checks).join(', ')}.`);
  console.log(name);
  await checks[name]();
}
