// node test/install/package.ts NODE. Installs Kerf outside the checkout, from its tarball and from its git URL (so from
// the last commit), and uses each as a user would, on the Node at that path.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Ajv } from 'ajv';
import { parse } from 'jsonc-parser';
import { SHELL, stepOf, volumeOfRings } from '../support/step.ts';
import { saveStl, sphereSurface } from '../support/surfaces.ts';

const ROOT = resolve(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'kerf-install-'));
after(() => rmSync(scratch, { recursive: true }));

const usersPath = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const env = { ...process.env, PATH: [dirname(process.argv[2]), ...usersPath].join(delimiter) };
const outputIn = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const read = (...parts) => readFileSync(join(...parts), 'utf8');

/** By linear theory for a thin aerofoil, 4α/√(M² − 1); the round nose takes some away. */
const THIN_AEROFOIL_LIFT = (4 * ((5 * Math.PI) / 180)) / Math.sqrt(3);

const ORIGINS = {
  tarball: () => join(scratch, outputIn(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim()),
  git: () => `git+${pathToFileURL(ROOT)}`,
};

for (const [name, origin] of Object.entries(ORIGINS)) {
  describe(`installed from its ${name}`, () => {
    const project = join(scratch, name);
    const installed = join(project, 'node_modules/kerf');
    const output = (...words) => outputIn(project, ...words);
    before(() => {
      mkdirSync(project);
      writeFileSync(join(project, 'package.json'), '{}');
      output('npm', 'install', '--prefer-offline', '--no-audit', origin());
    });

    test('kerf finds the drag of a sphere at Mach 3', (context) => {
      saveStl(sphereSurface([0, 0, 0], 0.5), join(project, 'sphere.stl'));
      output('node_modules/.bin/kerf', 'run', 'sphere.stl', '--mach', '3');
      const { drag } = JSON.parse(read(project, 'sphere-run/summary.json')).coefficients;
      context.diagnostic(`Drag coefficient ${drag.toFixed(4)}, on Node ${output('node', '--version').trim()}`);
      assert.ok(drag > 0.8 && drag < 1.15);
    });

    test('it reads a STEP file', () => {
      writeFileSync(join(project, 'shell.step'), stepOf([SHELL]));
      const { solid } = JSON.parse(
        output('node_modules/.bin/kerf', 'mesh', 'shell.step', '--mach', '2', '--orient', '--json'),
      );
      assert.ok(Math.abs(solid.volume / (1e-9 * volumeOfRings(SHELL)) - 1) < 0.005);
    });

    test('the README’s example runs', (context) => {
      writeFileSync(join(project, 'example.mjs'), /```js\n(.*?)```/s.exec(read(ROOT, 'README.md'))[1]);
      const printed = output('node', 'example.mjs').trim();
      context.diagnostic(printed);
      const lift = Number(/^Lift coefficient (\S+) after \d+ steps$/.exec(printed)[1]);
      assert.ok(Math.abs(lift / THIN_AEROFOIL_LIFT - 1) < 0.15);
    });

    test('its types check a program, whether that imports or requires it', () => {
      cpSync(join(import.meta.dirname, 'consumer.mts'), join(project, 'consumer.mts'));
      writeFileSync(join(project, 'required.cts'), "import kerf = require('kerf');\nvoid kerf.readResults('out');\n");
      const strictly = ['--strict', '--noEmit', '--module', 'node16', '--target', 'es2022'];
      output(process.execPath, join(ROOT, 'node_modules/.bin/tsc'), ...strictly, 'consumer.mts', 'required.cts');
    });

    test('its JSON Schema takes every example, and refuses a misspelt key', () => {
      const schema = JSON.parse(output('node', '--print', "JSON.stringify(require('kerf/case.schema.json'))"));
      const isValid = new Ajv({ strictTuples: false }).compile(schema);
      const examples = globSync(join(ROOT, 'assets/examples/*.json')).map((path) => parse(read(path)));
      for (const example of examples) assert.ok(isValid({ $schema: 'case.schema.json', ...example }), example.name);
      assert.ok(!isValid({ ...examples[0], flow: { type: 'freestream', mahc: 2 } }));
    });

    test('it has its licence and notices, and brings no Electron', () => {
      assert.match(read(installed, 'LICENSE'), /^MIT License/);
      for (const bundled of ['@kitware/vtk.js', '@fontsource-variable/inter', 'commander', 'assemblyscript']) {
        assert.match(read(installed, 'dist/NOTICES.txt'), new RegExp(`^${bundled} \\d`, 'm'));
      }
      assert.ok(!existsSync(join(project, 'node_modules/electron')));
    });
  });
}
