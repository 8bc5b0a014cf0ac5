// node test/validation/kills.ts [COUNT], after `npm run build`. Kills a refined run at seeded random moments, and checks
// that resuming it ends with the state and the history of a run that was left alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type FSWatcher, mkdtempSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { PARTIAL_SUFFIX } from '../../solver/results/storage/files.ts';

const KERF = join(import.meta.dirname, '../../dist/node/kerf.cjs');
const folder = mkdtempSync(join(tmpdir(), 'kerf-kills-'));
const caseFile = join(folder, 'disc.kerf.json');
// A regrid and a checkpoint in every other step, so that kills land in them. Every fourth waits for a checkpoint.
const source = {
  version: 1,
  bodies: [{ type: 'sphere', center: [0.8, 0.45], radius: 0.1 }],
  domain: { min: [0, 0], max: [2, 1], cells: [70, 35] },
  flow: { type: 'shock', mach: 3, position: 0.5 },
  refinement: { levels: 2 },
  stop: { steps: 60 },
  output: { checkpointSteps: 2 },
};
writeFileSync(caseFile, JSON.stringify(source));

/**
 * Kills the command `killAfter` ms into its solving, if that is given; with `aimAt`, as soon after that as it begins a
 * file in that folder. Gives the time that it spent solving.
 */
async function kerf(words, killAfter, aimAt) {
  const child = spawn(process.execPath, [KERF, ...words], { stdio: ['ignore', 'ignore', 'pipe'] });
  const exit = once(child, 'exit');
  const [firstWords] = await once(child.stderr, 'data');
  const started = performance.now();
  const kill = () => child.kill('SIGKILL');
  let watcher: FSWatcher | undefined;
  function strike() {
    if (aimAt) watcher = watch(aimAt, (_, name) => name?.endsWith(PARTIAL_SUFFIX) && kill());
    else kill();
  }
  const timer = killAfter === undefined ? undefined : setTimeout(strike, killAfter);
  const [code, signal] = await exit;
  clearTimeout(timer);
  watcher?.close();
  if (code !== 0 && signal !== 'SIGKILL') throw new Error(`kerf ${words[0]} exited with ${code}: ${firstWords}`);
  return { wasKilled: signal === 'SIGKILL', milliseconds: performance.now() - started };
}

const outcomeOf = (run) =>
  JSON.parse(readFileSync(join(run, 'summary.json'), 'utf8')).stateHash +
  readFileSync(join(run, 'history.csv'), 'utf8');

const whole = join(folder, 'whole');
const { milliseconds } = await kerf(['run', caseFile, '--out', whole, '--threads', '2']);
const count = Number(process.argv[2] ?? 50);
const shares = fc.sample(fc.noBias(fc.integer({ min: 0, max: 600 })), { seed: 1, numRuns: 20 * count });

const halfWritten = new Set();
let [kills, runs, mismatches] = [0, 0, 0];
while (kills < count) {
  const run = join(folder, `run-${runs++}`);
  // A resumed run is killed again, on another number of threads, until one gets to the end.
  for (let words = ['run', caseFile, '--out', run]; ; words = ['resume', run]) {
    const killAfter = kills < count ? (shares.pop() * milliseconds) / 1000 : undefined;
    const aimAt = kills % 4 === 1 ? join(run, 'checkpoints') : undefined;
    const { wasKilled } = await kerf([...words, '--threads', String(1 + ((kills + 1) % 3))], killAfter, aimAt);
    if (!wasKilled) break;
    kills++;
    // Counted by name, since a half-written file may outlast the next kill too.
    for (const name of readdirSync(join(run, 'checkpoints')))
      if (name.endsWith(PARTIAL_SUFFIX)) halfWritten.add(run + name);
  }
  if (outcomeOf(run) !== outcomeOf(whole)) mismatches++;
}
rmSync(folder, { recursive: true });
console.log(
  `${kills} kills in ${runs} runs left ${halfWritten.size} checkpoint files half written; ${mismatches} ended differently from the run that was left alone.`,
);
process.exitCode = mismatches > 0 ? 1 : 0;
