// npm run bench -- peers [--cases uniform,refined,2d,bed] [--scale S] [--repeats N]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { PEER_CASES, peerCase } from './peers/cases.ts';
import { foamVersion, runFoam } from './peers/foam-run.ts';
import { GNU_TIME, timedKerf } from './peers/timed.ts';
import { median, print, spread } from './report.ts';

const ROOT = join(import.meta.dirname, '../..');
/** From runs of both on the uniform sphere, made at another time. */
const AMREX_SPEED_OVER_OPENFOAM = 1.3;
const PERCENT_ALLOWED = { force: 8, pressure: 1 };

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function runKerf(folder, source) {
  const { seconds, peakBytes, summary } = timedKerf(folder, source);
  const { cells, cutCells, steps, force, probes } = summary;
  const pressures = Object.values(probes).map(({ pressure }) => pressure);
  return { seconds, peakBytes, cells, cutCells, steps, force: force[0], pressures };
}

/** One run of each, back to back, since a shared machine's speed drifts. A failure leaves its folder to look at. */
function runRound(peer, scale) {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-peers-'));
  const source = peerCase(peer, scale, folder);
  const { setup } = prepareCase(source, folder);
  const unskipped = { ...source, scheme: { ...source.scheme, skipUndisturbed: false } };
  const round = {
    source,
    kerf: runKerf(folder, source),
    unskipped: runKerf(folder, unskipped),
    foam: runFoam(folder, setup),
  };
  rmSync(folder, { recursive: true });
  return round;
}

/** Without a `target`, nothing is judged. */
function printRounds(rounds, target) {
  const [{ source, kerf, foam }] = rounds;
  const both = (show) => `${show(kerf)} and ${show(foam)}`;
  const over = (read, digits) => spread(rounds.map(read), digits);
  const ratios = rounds.map((round) => round.foam.seconds / round.kerf.seconds);
  const assumed = ratios.map((ratio) => ratio / AMREX_SPEED_OVER_OPENFOAM);
  print(
    'Cells, in Kerf and in OpenFOAM',
    both(({ cells }) => cells.toLocaleString('en')),
  );
  print('Cut cells in Kerf', kerf.cutCells.toLocaleString('en'));
  print(
    'Steps',
    both(({ steps }) => steps),
  );
  print(
    'Peak memory, MB',
    both(({ peakBytes }) => (peakBytes / 1e6).toFixed(0)),
  );
  print(
    'CPU seconds with meshing, Kerf',
    over((round) => round.kerf.seconds, 2),
  );
  print(
    'CPU seconds with meshing, OpenFOAM',
    over((round) => round.foam.seconds, 2),
  );
  print(
    'Of which OpenFOAM’s meshing',
    over((round) => round.foam.meshSeconds, 2),
  );
  print('Times less CPU than OpenFOAM', spread(ratios, 1), target && String(target), median(ratios) >= target);
  print(
    'The same, with nothing skipped',
    over((round) => round.foam.seconds / round.unskipped.seconds, 1),
  );
  print(`Than AMReX, if ${AMREX_SPEED_OVER_OPENFOAM} times as fast (assumed, not run)`, spread(assumed, 1));

  function compare(what, read, allowed) {
    const percent = 100 * (read(kerf) / read(foam) - 1);
    const figure = `${both((each) => read(each).toFixed(3))}: ${percent.toFixed(2)}%`;
    print(what, figure, target && `${allowed}%`, Math.abs(percent) <= allowed);
  }
  compare('Force along x', ({ force }) => force, PERCENT_ALLOWED.force);
  source.probes.forEach(({ at }, n) => {
    compare(`Pressure at (${at.join(', ')})`, ({ pressures }) => pressures[n], PERCENT_ALLOWED.pressure);
  });
}

export function benchPeers({ cases = Object.keys(PEER_CASES).join(), scale, repeats }) {
  const names = cases.split(',');
  const unknown = names.find((name) => !Object.hasOwn(PEER_CASES, name));
  if (unknown !== undefined)
    refuse(`There is no case "${unknown}". Choose from ${Object.keys(PEER_CASES).join(', ')}.`);
  if (!(scale > 0 && Number.isFinite(scale))) refuse('Give --scale a positive number, such as 0.25.');
  const version = foamVersion();
  const missing = !version ? 'OpenFOAM' : !existsSync(GNU_TIME) && 'GNU time';
  if (missing) refuse(`${missing} is not installed. On Debian: apt-get install openfoam time`);

  execFileSync(process.execPath, ['scripts/build.ts'], { cwd: ROOT });
  console.log(`  OpenFOAM ${version}. Each runs on one core, and saves its first and last state only.`);
  for (const name of names) {
    const peer = PEER_CASES[name];
    const rounds = Array.from({ length: repeats }, () => runRound(peer, scale));
    console.log(`\n  ${peer.title} (${name}), on ${rounds[0].source.domain.cells.join(' × ')}`);
    if (peer.note) console.log(`  ${peer.note}`);
    printRounds(rounds, scale === 1 ? peer.target : undefined);
  }
}
