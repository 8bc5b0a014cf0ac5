import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { nacaOutline } from '../../solver/geometry/shapes/naca.ts';
import { extruded } from '../../solver/geometry/shapes/outline.ts';
import { type Assembly, around, fin, rod, saveAssembly, tube, turned } from '../support/assemblies.ts';
import { boxSurface, capsuleSurface, moved } from '../support/surfaces.ts';
import { type Driver, launch } from './driver.ts';

describe('CAD as people draw it', () => {
  let app: Driver;
  beforeAll(async () => {
    app = await launch('Chromium', 1400, 900);
    await app.click('New case');
  });
  afterAll(() => app.close());

  const photograph = (name: string) => app.page.screenshot({ path: join('test-results', `assemblies-${name}.png`) });
  const open = (name: string, assembly: Assembly) =>
    app.importing([saveAssembly(assembly, join(app.folder, name))], () => app.click('Import geometry…'));

  test('half a wing is measured, and mirrored in one click', async () => {
    const wing = moved(extruded(nacaOutline('0012', 16), 0, 1), ([x, y, out]) => [
      0.8 * out + x * (1 - out / 2),
      3 * out,
      y * (1 - out / 2),
    ]);
    await open('wing.obj', { wing });
    await expect.poll(app.notice, { timeout: 60_000 }).toContain('an area of 2.25 m²');
    await photograph('wing');
    await app.click('Mirror it at the root');
    await expect.poll(() => app.page.getByRole('checkbox', { name: 'Half model' }).isChecked()).toBe(true);
    await app.toggle('Half model');
    await app.click('Remove wing.obj');
  });

  test('a capsule is asked which way it flies', async () => {
    await open('capsule.stl', { capsule: capsuleSurface(5, 32) });
    await app.click('Narrow end first');
    await expect.poll(() => app.box('Rotate z').inputValue()).toBe('180');
    await app.click('Remove capsule.stl');
  });

  test('an enclosure is left out in one click, and what is filled of the rocket is shown', async () => {
    await open('rocket.obj', {
      nose: turned([
        [0, 0],
        [0.15, 0.025],
        [0.15, 0.024],
        [0.18, 0.024],
        [0.18, 0],
      ]),
      airframe: tube(0.15, 0.5, 0.024, 0.025),
      ring: tube(0.47, 0.473, 0.0121, 0.024),
      motor: rod(0.4, 0.5, 0.012),
      ...around('fin', 3, fin(0.41, 0.49, 0.0245, 0.07, 0.002)),
      domain: boxSurface([-0.2, -0.2, -0.2], [1, 0.2, 0.2]),
    });
    await app.button('Leave it out').waitFor();
    await photograph('enclosure');
    await app.click('Leave it out');
    await app.page.getByText('ring (inside)').waitFor();
    await expect.poll(app.layers).toEqual(expect.arrayContaining(['filling']));
    await photograph('hollow');
    expect(await app.page.getByRole('checkbox', { name: 'domain' }).isChecked()).toBe(false);
    expect(app.faults).toEqual([]);
  });
});
