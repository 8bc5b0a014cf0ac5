import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCase, writeCase } from './cases.ts';
import { type Driver, launch, numberIn } from './driver.ts';

/** A cone, a tube and a flare, on a grid that takes a second. */
const DART = {
  version: 1,
  name: 'Dart',
  bodies: [
    {
      type: 'revolution',
      name: 'Body',
      points: [
        [0, 0],
        [0.35, 0.1],
        [0.8, 0.1],
      ],
    },
    { type: 'cone', name: 'Flare', apex: [0.5, 0, 0], base: [1, 0, 0], radius: 0.17 },
  ],
  domain: { min: [-0.2, -0.4, -0.4], max: [1.3, 0.4, 0.4], cells: [32, 16, 16] },
  flow: { type: 'freestream', mach: 2, alpha: 4 },
  reference: { basis: 'diameter', centerOfGravity: 0.3 },
  stop: { steps: 60 },
};

/** What is typed after the runs. The command is given it before them, so it reaches its figures by another way. */
const LATER = { centerOfGravity: 0.9, area: 0.05 };

const plain = (text: string) => text.replaceAll('−', '-').replace(/[()]/g, '').replace(/\s+/g, ' ').trim();

/** Each row of facts or of a table, as one line. It runs in the page too. */
const rowsIn = (root) =>
  [...root.querySelectorAll('dl > div, tr')].map((row) =>
    [...row.children].map((cell) => cell.innerHTML.replace(/<[^>]*>/g, ' ')).join(' '),
  );

/** But for round-off. */
const close = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([key, value]) => [key, Number.isNaN(value) ? value : expect.closeTo(value, 8)]),
  );

describe('the screen, the report, the CSV and the command', () => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch('Chromium', 1280, 800);
    await openCase(app, writeCase(app, 'dart', DART));
  });
  afterAll(() => app.close());

  function kerf(...words: string[]): string {
    const options = { cwd: app.folder, encoding: 'utf8', stdio: 'pipe' } as const;
    return execFileSync(process.execPath, [join(process.cwd(), 'dist/node/kerf.cjs'), ...words], options);
  }
  const later = () => writeCase(app, 'later', { ...DART, reference: { basis: 'diameter', ...LATER } });
  const exported = async (name: string) => readFileSync(await app.downloading(() => app.click(name)), 'utf8');
  const onScreen = async () =>
    (await app.page.locator('.panel').evaluate(rowsIn)).map(plain).filter((row) => !/^Time taken|^Point /.test(row));
  const reported = async () => rowsIn(parseHTML(await exported('Report')).document).map(plain);
  const tableOf = (csv: string) => {
    const [names, ...rows] = csv
      .trim()
      .split(/\r?\n/)
      .map((row) => row.replace(/["\uFEFF]/g, '').split(','));
    return rows.map((row) => Object.fromEntries(names.map((name, n) => [name, Number(row[n])])));
  };

  test('agree on a run, after its centre of gravity and reference area have been changed', async () => {
    await app.click('Start');
    await app.phase('finished');
    expect(numberIn(await app.headline('Static margin'))).toBeGreaterThan(0);
    await app.tab('Flow');
    await app.type('Centre of gravity', LATER.centerOfGravity);
    await app.type('Reference area', LATER.area);
    await app.tab('Run');
    await expect.poll(() => app.fact('Reference area')).toBe(LATER.area);
    expect(numberIn(await app.headline('Static margin'))).toBeLessThan(0);

    const rows = await onScreen();
    expect(rows.length).toBeGreaterThan(30);
    expect(kerf('run', later(), '--out', 'run', '--threads', '1').split('\n').map(plain)).toEqual(
      expect.arrayContaining(rows),
    );
    const last = tableOf(await exported('CSV')).at(-1);
    expect(last.Moment).toBeCloseTo(numberIn(await app.headline('Moment')), 4);
    await app.tab('Results');
    expect(await reported()).toEqual(expect.arrayContaining([...rows, 'Angle of attack 4°']));

    const { totalDrag, parts, loadAlongBody } = JSON.parse(readFileSync(join(app.folder, 'run/summary.json'), 'utf8'));
    for (const key of ['value', 'pressure', 'friction', 'base'])
      expect(parts[0].totalDrag[key] + parts[1].totalDrag[key]).toBeCloseTo(totalDrag[key], 9);
    const newtons = loadAlongBody.totalDrags.reduce((sum, drag) => sum + drag);
    expect(newtons / (0.7 * 4 * 101325 * LATER.area)).toBeCloseTo(totalDrag.value, 6);
  });

  test('agree on the load along the span, and on a section', async () => {
    await app.tab('Along the span');
    const span = tableOf(await exported('CSV'));
    expect(tableOf(kerf('loads', 'run'))).toMatchObject(span.map(close));
    const lift = span.reduce((sum, row) => sum + row['Lift (N/m)'], 0) * (span[1]['y (m)'] - span[0]['y (m)']);
    await app.tab('Run');
    expect(await app.factText('Lift force')).toMatch(/ kN$/);
    expect(lift / 1000 / (await app.fact('Lift force'))).toBeCloseTo(1, 2);

    await app.tab('Wall section');
    await app.type('Section at y', '0,06');
    const cps = (table) => table.map((row) => row['Pressure coefficient']);
    const printed = cps(tableOf(kerf('section', 'run', '--at', 'y=0.06')));
    expect(printed.length).toBeGreaterThan(20);
    await expect.poll(async () => cps(tableOf(await exported('CSV')))).toEqual(printed);
  });

  test('agree on a sweep, as do the simulator’s tables', async () => {
    await app.click('Undo');
    await app.click('Undo');
    await app.tab('Sweep');
    await app.type('Mach numbers', '2; 2,5');
    await app.button('Start the sweep').dblclick();
    await expect.poll(app.notice).toContain('The sweep has finished.');
    await app.click('Redo');
    await app.click('Redo');
    await app.page.getByText(`Coefficients are on ${LATER.area}`).waitFor();

    const simulated = await app.page.getByRole('table', { name: 'What is exported' }).evaluate(rowsIn);
    const rows = (await onScreen()).filter((row) => !simulated.map(plain).includes(row));
    expect(rows).toHaveLength(6);
    const printed = kerf('sweep', later(), '--mach', '2,2.5', '--out', 'sweep', '--threads', '1');
    expect(printed.split('\n').map((line) => plain(line.replace(/finished$/, '')))).toEqual(
      expect.arrayContaining(rows),
    );
    expect(await reported()).toEqual(expect.arrayContaining(rows));

    const written = tableOf(readFileSync(join(app.folder, 'sweep/table.csv'), 'utf8'));
    expect(tableOf(await exported('CSV'))).toEqual(written.map(close));
    expect(written[0].centerOfGravityBehindTip).toBe(LATER.centerOfGravity);

    for (let times = 0; times < 2; times++) await app.click('RocketPy');
    await expect.poll(app.notice).toMatch(/slower flight is wrong.* are in .*rocketpy$/s);
    const axial = readFileSync(join(app.folder, 'dart-sweep-1.kerf-run/rocketpy/power_off_drag.csv'), 'utf8').split(
      '\n',
    );
    for (const n of [1, 2]) expect(Number(axial[n].split(',')[1])).toBeCloseTo(numberIn(simulated[n].split('°')[1]), 2);
  });

  test('any two runs or points are compared, and a reload finds the sweep as it was', async () => {
    await app.page.getByText('Its 2 runs').click();
    await app.click('Compare with Mach 2, α 4°');
    const drag = app.page.getByRole('table', { name: 'Differences' }).locator('tr', { hasText: 'Total drag' });
    expect(await drag.innerText()).toContain('±');
    await app.click('Compare with Run 1');
    await app.page.locator('.viewport-title', { hasText: 'Run 1: Mach 2, α 4°' }).waitFor();
    expect(await exported('Report')).toContain('Compared with Run 1');

    await app.page.reload();
    await app.tab('Sweep');
    await expect.poll(() => app.box('Mach numbers').inputValue()).toBe('2, 2.5');
    expect(app.faults).toEqual([]);
  });
});
