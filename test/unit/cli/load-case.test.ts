import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCase } from '../../../solver/cli/load-case.ts';
import { boxSurface, saveStl } from '../../support/surfaces.ts';
import { scratchFolder } from '../storage/support.ts';
import { saveCase, smallCase } from './support.ts';

test('a bare STL file is scaled and turned before its domain is fitted', () => {
  const path = saveStl(boxSurface([0, 0, 0], [10, 40, 20]), join(scratchFolder(), 'box.stl'));
  const { setup } = loadCase(path, { mach: 2, units: 'cm', rotate: [0, 0, 90] });
  expect(setup.reference.length).toBeCloseTo(0.4, 9);
  expect(setup.reference.area).toBeCloseTo(0.02, 4);
  expect(() => loadCase(path, {})).toThrow(/--mach 2/);
});

test('a large STL file with no units is queried', () => {
  const path = saveStl(boxSurface([0, 0, 0], [3000, 200, 200]), join(scratchFolder(), 'rocket.stl'));
  expect(loadCase(path, { mach: 2 }).warnings).toEqual([expect.stringMatching(/3000 m long.*millimetres/)]);
  expect(loadCase(path, { mach: 2, units: 'm' }).warnings).toEqual([expect.stringMatching(/Reynolds number/)]);
  expect(loadCase(path, { mach: 2, units: 'mm' }).warnings).toEqual([]);
});

test('--mach replaces a case’s speed, and flags that cannot apply are refused', () => {
  const folder = scratchFolder();
  const path = join(folder, saveCase(folder, { flow: { type: 'freestream', speed: 5, density: 1.4, pressure: 1 } }));
  expect(loadCase(path, { mach: 3 }).setup.ambient.velocity[0]).toBeCloseTo(3, 12);
  expect(() => loadCase(path, { units: 'mm' })).toThrow(/set "units" on the body/);
  saveCase(folder, { flow: { type: 'shock', mach: 2 } });
  expect(() => loadCase(path, { alpha: 3 })).toThrow(/this case’s flow is "shock"/);
  expect(() => loadCase(join(folder, 'absent.json'), {})).toThrow(/does not exist/);
});

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16, little-endian', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16, big-endian', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('a case in %s opens', (_, encode) => {
  const path = join(scratchFolder(), 'case.json');
  writeFileSync(path, encode(JSON.stringify({ ...smallCase, name: 'größe' })));
  expect(loadCase(path, {}).setup.name).toBe('größe');
});

test('a case in an unknown code page is refused at its line', () => {
  const path = join(scratchFolder(), 'case.json');
  writeFileSync(path, JSON.stringify({ name: 'größe', ...smallCase }, null, 2), 'latin1');
  expect(() => loadCase(path, {})).toThrow(/line 2.*UTF-8/);
});

test('a room’s own walls count towards its mesh, and a charge that the mesh would miss is reported', () => {
  const folder = scratchFolder();
  const room = { type: 'box', min: [0, 0, 0], max: [6, 4, 3], invert: true };
  const stool = { type: 'sphere', center: [3, 2, 1], radius: 0.2 };
  const charge = (x) => ({ shape: { type: 'sphere', center: [x, 1, 1], radius: 0.01 }, pressure: 1e7 });
  const flow = { type: 'regions', regions: [charge(1), charge(50)] };
  const { setup, warnings } = loadCase(join(folder, saveCase(folder, { bodies: [room, stool], domain: {}, flow })), {});
  expect(setup.domain.cells[0] * 2 ** setup.refinement.levels).toBeLessThan(200);
  expect(warnings).toEqual([
    expect.stringMatching(/Region 1 is under two cells/),
    expect.stringMatching(/Region 2 is outside/),
  ]);
});
