import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { placings, sportRocket } from '../validation/cases/true-shape.ts';
import { ROOT } from '../validation/examples.ts';
import { median, print, spread } from './report.ts';
import { sphereCases } from './sphere.ts';

/** In a process of its own: calls a function that a checkout's file exports, and gives its result and the CPU time. */
function callIn(checkout, file, name, ...given) {
  const script = `
    const { ${name} } = await import(${JSON.stringify(pathToFileURL(resolve(checkout, file)))});
    const before = process.cpuUsage();
    const { cutSeconds } = await ${name}(...${JSON.stringify(given)});
    const { user, system } = process.cpuUsage(before);
    console.log(JSON.stringify({ cutSeconds, cpuSeconds: (user + system) / 1e6 }));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' }));
}

/** The other checkout must have had `npm run setup`. */
export function benchAgainst({ against, shared, repeats }) {
  if (!against) throw new Error('Name the other checkout with --against FOLDER.');
  const folder = mkdtempSync(join(tmpdir(), 'kerf-bench-'));
  const sphere = sphereCases(folder)();
  const run = (checkout, source) => callIn(checkout, 'test/support/simulate.ts', 'simulate', source).cpuSeconds;
  const cut = (checkout) => callIn(checkout, 'test/bench/geometry.ts', 'benchGeometry').cutSeconds;

  function compare(what, most, secondsIn) {
    const ratios = placings(repeats).map((placing) => secondsIn(ROOT, placing) / secondsIn(against, placing));
    print(what, spread(ratios, 2), String(most), median(ratios) <= most);
  }

  if (existsSync(join(shared, 'bodies'))) {
    compare('A finned rocket at Draft', 1, (checkout, placing) => run(checkout, sportRocket(shared, placing)));
  }
  compare('The shock over a sphere', 1.1, (checkout) => run(checkout, sphere));
  compare('Cutting 300,000 triangles', 2, cut);
  rmSync(folder, { recursive: true });
}
