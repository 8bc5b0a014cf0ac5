import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { norm, subtract } from '../../solver/base/vector.ts';
import { estimateCost } from './estimate.ts';
import { ROOT } from './examples.ts';
import { atMost, reported, tableOf } from './figures.ts';
import { MANUAL_PAGE, pageFrom } from './manual.ts';
import { pngOf } from './plots/chart.ts';
import { compare, faultsOf, merged, readRecord, writeRecord } from './record.ts';
import { REPORTS } from './reports.ts';
import { cpuSecondsSince, runAtLiftInFolder, runInFolder, runSeriesInFolder } from './runs.ts';

const NAMES = REPORTS.map(({ name }) => name);
/** The record is of the default sizes, in double precision. */
const UNRECORDED = ['full', 'single', 'estimate'];

const command = new Command('npm run validate --')
  .description('Runs the validation reports, and fails if a check has got worse than the record has it.')
  .argument('[reports...]', `by default all of ${NAMES.join(', ')}`)
  .addOption(new Option('--gate', 'make only the checks that CI makes').conflicts(UNRECORDED))
  .addOption(new Option('--record', 'write the results to the record and to the manual').conflicts(UNRECORDED))
  .option('--shared <folder>', 'the folder that holds bodies/, geometry/ and reference/')
  .option('--full', 'use the paper’s resolutions')
  .option('--single', 'run each case in single precision too, and say how far its forces move')
  .option('--threads <count>', 'threads in all', Number, availableParallelism())
  .option('--reuse', 'read the runs that are already in test-results/, even if the solver has changed since')
  .option('--estimate', 'only estimate the cost of each run, from its first steps')
  .parse();
const options = command.opts();
const output = join(ROOT, 'test-results', 'validation', options.full ? 'full' : 'default');
const usesRecord = !UNRECORDED.some((flag) => options[flag]);

/** Small runs use the cores better side by side than one by one. The result has the same bits either way. */
async function runAll({ name, sources, request, isViscous }, precision) {
  const waiting = Object.entries(sources(options));
  const runs = Object.fromEntries(waiting.map(([label]) => [label, undefined]));
  const atOnce = options.full || waiting.length < 2 * options.threads ? 1 : options.threads;
  const settings = { threads: options.threads / atOnce, reuse: options.reuse, request };
  async function work() {
    while (waiting.length > 0) {
      const [label, given] = waiting.shift();
      console.error(`${name}: ${label}`);
      const source = {
        ...given,
        ...(precision && { scheme: { ...given.scheme, precision } }),
        ...(!isViscous && { boundaryLayer: { ...given.boundaryLayer, coupled: false } }),
      };
      const folder = join(output, name, precision ? `${label}-${precision}` : label);
      runs[label] = await (request ? runSeriesInFolder : source.lift ? runAtLiftInFolder : runInFolder)(
        source,
        folder,
        settings,
      );
    }
  }
  await Promise.all(Array.from({ length: atOnce }, work));
  return runs;
}

const validate = async (each) => each.report(await runAll(each), options);

/** The report's own figures in single precision, and the greatest change of a force. */
async function compareSingle(each) {
  const [double, single] = [await runAll(each), await runAll(each, 'single')];
  const changes = Object.entries(double).map(
    ([label, { summary }]) => norm(subtract(single[label].summary.force, summary.force)) / norm(summary.force),
  );
  const moved = atMost('Greatest change of a force from double precision', Math.max(...changes), 1e-3);
  return { figures: [...each.report(single, options).figures, moved] };
}

const estimate = ({ sources }) => ({
  figures: Object.entries(sources(options)).map(([label, source]) => reported(label, estimateCost(source))),
});

/** Saves what the options ask for, and gives the sentences that fail the validation. */
function judge({ name }, { figures, plot }) {
  const checks = figures.filter((row) => 'figure' in row);
  const isWhole = !options.gate && figures.every(({ verdict }) => verdict !== 'skipped');
  const [image, png] = [`validation-${name}.png`, plot && pngOf(plot)];
  if (png) writeFileSync(join(output, image), png);

  const faults = faultsOf(checks);
  if (faults.length > 0) return faults;
  const recorded = readRecord(name);
  if (!usesRecord) {
    const isKnown = (check) => recorded.some(({ label, verdict }) => label === check.label && verdict === 'FAIL');
    return checks.filter((check) => check.verdict === 'FAIL' && !isKnown(check)).map(({ label }) => `${label}: fails.`);
  }

  const { departures, improvements } = compare(checks, recorded, isWhole);
  for (const sentence of improvements) console.log(`Better than the record. ${sentence}`);
  if (!options.record) return departures;

  for (const sentence of departures) console.log(`Recorded. ${sentence}`);
  writeRecord(name, isWhole ? checks : merged(recorded, checks));
  writeFileSync(MANUAL_PAGE, pageFrom(readFileSync(MANUAL_PAGE, 'utf8'), REPORTS));
  if (png && isWhole) writeFileSync(join(ROOT, 'docs', 'images', image), png);
  return [];
}

const refuse = (message) => command.error(message, { exitCode: 2 });
const offered = REPORTS.filter((each) => (!options.gate || each.isInGate) && (!options.single || each.hasSingle));
const unknown = command.args.find((name) => !offered.some((each) => each.name === name));
if (unknown)
  refuse(`There is no report "${unknown}" to run. Choose from ${offered.map(({ name }) => name).join(', ')}.`);
if (!(Number.isInteger(options.threads) && options.threads > 0)) refuse('--threads takes a whole number above 0.');
if (options.shared && !existsSync(join(options.shared, 'reference'))) {
  refuse(`${options.shared} has no reference/ in it. Check the path after --shared.`);
}

mkdirSync(output, { recursive: true });
const [verdicts, problems] = [[], []];
for (const each of offered.filter(({ name }) => command.args.length === 0 || command.args.includes(name))) {
  const before = process.cpuUsage();
  try {
    const result = await (options.estimate ? estimate : options.single ? compareSingle : validate)(each);
    console.log(`\n${each.title} (${cpuSecondsSince(before).toFixed(0)} CPU seconds)\n\n${tableOf(result.figures)}\n`);
    verdicts.push(...result.figures.map(({ verdict }) => verdict));
    problems.push(...judge(each, result).map((sentence) => `${each.name}: ${sentence}`));
  } catch (error) {
    console.error(error);
    problems.push(`${each.name}: it did not run to its end. ${error.message}`);
  }
}

const count = (verdict) => verdicts.filter((each) => each === verdict).length;
if (!options.estimate) {
  console.log(`${count('pass')} passed, ${count('FAIL')} failed, ${count('skipped')} skipped.`);
  console.log(`The runs and plots are in ${output}.`);
}
if (problems.length > 0) {
  console.log(`\nThe validation has failed:\n${problems.map((sentence) => `- ${sentence}\n`).join('')}`);
  if (usesRecord && !options.record)
    console.log('If a change is meant, run its report again with --record, and commit that.');
  process.exitCode = 1;
} else if (usesRecord && !options.record) {
  console.log('No check is worse than the record, and every failure is a known one.');
}
