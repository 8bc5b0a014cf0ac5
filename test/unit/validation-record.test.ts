import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { atLeast, atMost, within } from '../validation/figures.ts';
import { MANUAL_PAGE, pageFrom } from '../validation/manual.ts';
import { greatest } from '../validation/measures/statistics.ts';
import { compare, faultsOf, merged, RECORD_FOLDER } from '../validation/record.ts';

const error = (figure, limit = 0.1) => atMost('Error', figure, limit);
const order = (figure) => atLeast('Order', figure, 1.5);
const lift = (value) => within('Lift', value, 2, 0.1);
const departuresOf = (check, old) => compare([check], [old], true).departures.join();

describe('the gate', () => {
  test.each([
    ['an error that grows, though it passes', error(0.026), error(0.02), /worse: it was 0.02000, and is now 0.02600/],
    ['a value that falls further below its reference', lift(1.9), lift(1.95), /worse/],
    ['an order that falls, though it passes', order(1.9), order(2), /worse/],
    ['a known failure that grows', error(0.53), error(0.5), /worse/],
    ['a new failure, however small the change', error(0.1001), error(0.1), /a new failure/],
    ['a known failure that passes', error(0.1), error(0.1001), /no longer a failure/],
    ['a limit that was moved', error(0.02, 0.2), error(0.02), /its limit was 0.1000/],
    ['a check that has changed its name', order(2), error(0.02), /not in the record.*was not checked/],
  ])('stops %s', (_, check, old, message) => expect(departuresOf(check, old)).toMatch(message));

  test.each([
    ['an error within the slack', error(0.024), error(0.02)],
    ['a known failure within the slack', error(0.52), error(0.5)],
    ['an order within the slack', order(1.98), order(2)],
  ])('lets through %s', (_, check, old) => {
    expect(compare([check], [old], true)).toEqual({ departures: [], improvements: [] });
  });

  test('only points out an improvement', () => {
    const { departures, improvements } = compare([error(0.2), order(3)], [error(0.5), order(2)], true);
    expect([departures.length, improvements.length]).toEqual([0, 2]);
  });

  test('neither misses nor forgets the checks that a partial run leaves out', () => {
    const recorded = [error(0.02), order(2)];
    expect(compare([error(0.02)], recorded, false).departures).toEqual([]);
    expect(merged(recorded, [error(0.03)])).toEqual([error(0.03), order(2)]);
  });

  test('refuses a check of nothing, and two of one name', () => {
    expect(error(greatest([])).verdict).toBe('FAIL');
    expect(faultsOf([error(Number.NaN), order(2), order(3)])).toEqual([
      'Error: its figure is NaN.',
      'Order: two checks have this name.',
    ]);
  });
});

test('the manual’s tables are those of the record', () => {
  const page = readFileSync(MANUAL_PAGE, 'utf8').replaceAll('\r\n', '\n');
  const placeOf = (name) => page.indexOf(`<!-- figures: ${name} -->`);
  const names = readdirSync(RECORD_FOLDER).map((file) => file.replace('.json', ''));
  const reports = names.sort((a, b) => placeOf(a) - placeOf(b)).map((name) => ({ name }));
  expect(pageFrom(page, reports)).toBe(page);
});
