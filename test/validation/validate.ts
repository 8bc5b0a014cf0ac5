import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { norm, subtract } from '../../solver/base/vector.ts';
import { estimateCost } from './estimate.ts';
import { ROOT } from './examples.ts';
import { checked, reported, tableOf } from './figures.ts';
import { pngOf } from './plots/chart.ts';
import { advection } from './reports/advection.ts';
import { axisymmetric } from './reports/axisymmetric.ts';
import { bluntBodies } from './reports/blunt-bodies.ts';
import { capsule } from './reports/capsule.ts';
import { diamond } from './reports/diamond.ts';
import { doubleWedge } from './reports/double-wedge.ts';
import { errorBars } from './reports/error-bars.ts';
import { naca0012 } from './reports/naca0012.ts';
import { oneraM6 } from './reports/onera-m6.ts';
import { reEntry } from './reports/re-entry.ts';
import { secondOrderWall } from './reports/second-order-wall.ts';
import { shockOnCone } from './reports/shock-on-cone.ts';
import { slopedChannel } from './reports/sloped-channel.ts';
import { slowFlow } from './reports/slow-flow.ts';
import { stability } from './reports/stability.ts';
import { supersonicCone } from './reports/supersonic-cone.ts';
import { totalDrag } from './reports/total-drag.ts';
import { transonicAerofoil } from './reports/transonic-aerofoil.ts';
import { trappedSound } from './reports/trapped-sound.ts';
import { finnedRockets, sharpEdges } from './reports/true-shape.ts';
import { wedge } from './reports/wedge.ts';
import { runInFolder, runSeriesInFolder } from './runs.ts';

/**
 * Each names its `sources(options)`, and its `report(runs, options)` gives `{ figures, plot }` for their runs. With a
 * `request`, each source is run as that sweep or study.
 */
const CASES = [
  advection,
  slopedChannel,
  wedge,
  naca0012,
  doubleWedge,
  shockOnCone,
  capsule,
  supersonicCone,
  bluntBodies,
  axisymmetric,
  diamond,
  sharpEdges,
  finnedRockets,
  totalDrag,
  stability,
  reEntry,
  slowFlow,
  trappedSound,
  errorBars,
  secondOrderWall,
  transonicAerofoil,
  oneraM6,
];
const NAMES = CASES.map(({ name }) => name);

const command = new Command('npm run validate --')
  .description('Runs the validation cases, and prints each figure beside its reference.')
  .argument('[cases...]', `by default all of ${NAMES.join(', ')}`)
  .option('--full', 'use the paper’s resolutions')
  .option('--single', 'run each case in single precision too, and say how far its forces move')
  .option('--shared <folder>', 'the folder that holds reference/ and geometry/')
  .option('--threads <count>', 'threads for each run', Number, availableParallelism())
  .option('--reuse', 'read the runs that are already in test-results/, even if the solver has changed since')
  .option('--estimate', 'only estimate the cost of each run, from its first steps')
  .parse();
const options = command.opts();
const output = join(ROOT, 'test-results', 'validation', options.full ? 'full' : 'default');

function costOf(runs) {
  const updates = runs.reduce((sum, run) => sum + run.summary.cellUpdates, 0);
  const seconds = runs.reduce((sum, run) => sum + run.cpuSeconds, 0);
  return reported('Cell updates; CPU time', `${(updates / 1e6).toFixed(0)} million; ${seconds.toFixed(0)} s`);
}

/** The manual shows the checks at the default sizes. Its table of each case follows a comment with the name. */
function publish(name, figures, png) {
  const file = `validation-${name}.png`;
  writeFileSync(join(output, file), png);
  if (options.full || figures.some(({ verdict }) => verdict === 'skipped')) return;

  writeFileSync(join(ROOT, 'docs', 'images', file), png);
  const page = join(ROOT, 'docs', 'validation.md');
  const checks = figures.filter(({ verdict }) => verdict);
  const oldTable = new RegExp(`(?<=<!-- figures: ${name} -->\\r?\\n)((\\|.*)?\\r?\\n)*`);
  const text = readFileSync(page, 'utf8').replace(oldTable, `\n${tableOf(checks)}\n\n`);
  writeFileSync(page, `${text.trimEnd()}\n`);
}

async function runAll({ name, sources, request }, precision) {
  const runs = {};
  for (const [label, given] of Object.entries(sources(options))) {
    console.error(`${name}: ${label}`);
    const source = precision ? { ...given, scheme: { ...given.scheme, precision } } : given;
    const folder = join(output, name, precision ? `${label}-${precision}` : label);
    runs[label] = await (request ? runSeriesInFolder : runInFolder)(source, folder, { ...options, request });
  }
  return runs;
}

async function validate(each) {
  const runs = await runAll(each);
  const { figures, plot } = each.report(runs, options);
  if (!plot) return figures;
  figures.push(costOf(Object.values(runs)));
  publish(each.name, figures, pngOf(plot));
  return figures;
}

/** The case's own figures in single precision, and the greatest change of a force. */
async function compareSingle(each) {
  const [double, single] = [await runAll(each), await runAll(each, 'single')];
  const changes = Object.entries(double).map(
    ([label, { summary }]) => norm(subtract(single[label].summary.force, summary.force)) / norm(summary.force),
  );
  const moved = checked(
    'Greatest change of a force',
    Math.max(...changes).toExponential(1),
    '≤ 1e-3',
    Math.max(...changes) <= 1e-3,
  );
  return [...each.report(single, options).figures, moved, costOf(Object.values(single))];
}

const estimate = async ({ sources }) =>
  Object.entries(sources(options)).map(([label, source]) => reported(label, estimateCost(source)));

const unknown = command.args.find((name) => !NAMES.includes(name));
if (unknown) command.error(`There is no case "${unknown}". Choose from ${NAMES.join(', ')}.`, { exitCode: 2 });
if (options.shared && !existsSync(join(options.shared, 'reference'))) {
  command.error(`${options.shared} has no reference/ in it. Check the path after --shared.`, { exitCode: 2 });
}

mkdirSync(output, { recursive: true });
const verdicts = [];
/** These have no single force to compare, or are judged to more digits than single precision has. */
const DOUBLE_ONLY = [
  advection,
  slopedChannel,
  axisymmetric,
  diamond,
  sharpEdges,
  finnedRockets,
  errorBars,
  secondOrderWall,
  transonicAerofoil,
  oneraM6,
  totalDrag,
  stability,
  reEntry,
  slowFlow,
  trappedSound,
];
const chosen = CASES.filter(({ name }) => command.args.length === 0 || command.args.includes(name));
for (const each of chosen.filter((each) => !(options.single && DOUBLE_ONLY.includes(each)))) {
  const figures = await (options.estimate ? estimate : options.single ? compareSingle : validate)(each).catch(
    (error) => {
      console.error(error);
      return [checked('Runs to its end', error.message, '', false)];
    },
  );
  console.log(`\n${each.title}\n\n${tableOf(figures)}\n`);
  verdicts.push(...figures.map(({ verdict }) => verdict));
}
const count = (verdict) => verdicts.filter((each) => each === verdict).length;
if (!options.estimate) {
  console.log(`${count('pass')} passed, ${count('FAIL')} failed, ${count('skipped')} skipped.`);
  console.log(`The runs and plots are in ${output}.`);
}
process.exitCode = count('FAIL') > 0 ? 1 : 0;
