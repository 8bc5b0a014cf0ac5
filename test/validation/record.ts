// The record holds each check as it last stood, in a file for each report. A check whose verdict there is FAIL is a
// known failure.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digits } from './figures.ts';

export const RECORD_FOLDER = join(import.meta.dirname, 'record');
const VERSION = 1;

/**
 * How far a figure may move the wrong way, as a fraction of its limit, or of the figure if that is an error over its
 * limit. A lower limit is on something like an order of convergence, of which 5% would be a large part.
 */
const SLACK = { most: 0.05, least: 0.02 };

const pathOf = (name) => join(RECORD_FOLDER, `${name}.json`);

export const readRecord = (name) =>
  existsSync(pathOf(name)) ? JSON.parse(readFileSync(pathOf(name), 'utf8')).checks : [];

export function writeRecord(name, checks) {
  const rounded = checks.map((check) => ({ ...check, figure: Number(check.figure.toPrecision(4)) }));
  writeFileSync(pathOf(name), `${JSON.stringify({ version: VERSION, checks: rounded }, null, 2)}\n`);
}

/** The record after a run that made only some of a report's checks. */
export function merged(recorded, checks) {
  const byLabel = new Map([...recorded, ...checks].map((check) => [check.label, check]));
  return [...byLabel.values()];
}

/** What can never be recorded: a check that measured nothing, or one whose name does not tell it from another. */
export const faultsOf = (checks) =>
  checks.flatMap(({ label, figure }, n) => {
    if (!Number.isFinite(figure)) return `${label}: its figure is ${figure}.`;
    return checks.findIndex((check) => check.label === label) < n ? `${label}: two checks have this name.` : [];
  });

/** 1 if the check has got worse by more than the slack, −1 if it has got better by as much, and otherwise 0. */
function trendOf({ figure, limit, isLeast }, old) {
  const slack = isLeast ? SLACK.least * limit : SLACK.most * Math.max(limit, old.figure);
  const worsening = isLeast ? old.figure - figure : figure - old.figure;
  return Math.abs(worsening) > slack ? Math.sign(worsening) : 0;
}

function departureOf(check, old) {
  if (!old) return 'it is not in the record';
  if (check.limit !== old.limit) return `its limit was ${digits(old.limit)}, and is now ${digits(check.limit)}`;
  const change = `it was ${old.value}, and is now ${check.value}`;
  if (check.verdict !== old.verdict) return `${old.verdict === 'pass' ? 'a new' : 'no longer a'} failure: ${change}`;
  return trendOf(check, old) > 0 ? `worse: ${change}` : undefined;
}

/**
 * A sentence for each check that departs from the record, which fails the validation, and for each that has only
 * improved, which does not. If `checks` are all of the report's, the record may hold no other.
 */
export function compare(checks, recorded, isWhole) {
  const [departures, improvements] = [[], []];
  for (const check of checks) {
    const old = recorded.find(({ label }) => label === check.label);
    const departure = departureOf(check, old);
    if (departure) departures.push(`${check.label}: ${departure}.`);
    else if (trendOf(check, old) < 0)
      improvements.push(`${check.label}: it was ${old.value}, and is now ${check.value}.`);
  }
  const lost = isWhole ? recorded.filter((old) => !checks.some(({ label }) => label === old.label)) : [];
  departures.push(...lost.map(({ label }) => `${label}: it is in the record, but was not checked.`));
  return { departures, improvements };
}
