import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { METRES_PER_UNIT } from '../../../solver/case/schema.ts';
import { loadCase } from '../../../solver/cli/load-case.ts';
import { noseOf, rotationFor } from '../../../solver/geometry/airframe.ts';
import { diameterOf } from '../../../solver/geometry/diameter.ts';
import { enclosedVolume } from '../../../solver/geometry/lattice/stations.ts';
import { loadModel } from '../../../solver/geometry/model.ts';
import { placementOf } from '../../../solver/geometry/placement.ts';
import { SHELL, stepOf, volumeOfRings } from '../../support/step.ts';
import { scratchFolder } from '../storage/support.ts';

function saved(content) {
  const file = join(scratchFolder(), 'part.step');
  writeFileSync(file, content);
  return file;
}
const volumeIn = (content) => enclosedVolume(loadModel([{ type: 'stl', file: saved(content) }], 3, '.').bodies[0]);

describe('a STEP file', () => {
  test.each(['mm', 'in', 'm'])('in %s has its true volume', (unit) => {
    expect(volumeIn(stepOf([SHELL], unit)) / (volumeOfRings(SHELL) * METRES_PER_UNIT[unit] ** 3)).toBeCloseTo(1, 2);
  });

  test('of two parts that touch has that of both, as Windows saves it too', () => {
    const parts = [SHELL.slice(0, 2), SHELL.slice(1)];
    const text = `\uFEFF${stepOf(parts).replaceAll('\n', '\r\n')}`;
    expect(volumeIn(text) / (volumeOfRings(SHELL) * 1e-9)).toBeCloseTo(1, 2);
  });

  test('with nothing in it is refused, with the remedy', () => {
    expect(() => volumeIn(stepOf([]))).toThrow(/STEP file.*Export/);
  });

  test('is turned into the stream only if the command is asked to', () => {
    const file = saved(stepOf([SHELL]));
    const { setup, warnings } = loadCase(file, { mach: 2, orient: true, reference: 'diameter' });
    expect(setup.bodies[0].rotate).toEqual([0, -90, 0]);
    expect(setup.reference.length).toBeCloseTo(0.04, 4);
    expect(warnings).toEqual([expect.stringContaining('nose along +z')]);
    expect(loadCase(file, { mach: 2 }).setup.bodies[0].rotate).toBeUndefined();
  });
});

describe('the nose', () => {
  const tube = {
    type: 'revolution',
    points: [
      [0, 0],
      [3, 0.5],
      [9.5, 0.5],
      [10, 0.4],
    ],
  };
  const fins = [
    { type: 'box', min: [8, -1.5, -0.02], max: [9.5, 1.5, 0.02] },
    { type: 'box', min: [8, -0.02, -1.5], max: [9.5, 0.02, 1.5] },
  ];
  const turns = [0, 90, 180, 270].flatMap((roll) =>
    [
      [0, 0],
      [0, 90],
      [0, 180],
      [0, 270],
      [90, 0],
      [270, 0],
    ].map((rest) => [roll, ...rest]),
  );

  test('of a rocket is found in all 24 orientations, and turned into the stream', () => {
    for (const rotate of turns) {
      const nose = noseOf(
        loadModel(
          [tube, ...fins].map((body) => ({ ...body, rotate })),
          3,
          '.',
        ),
      );
      const pointing = placementOf({ rotate }).turn([-1, 0, 0]);
      expect([nose.isSure, placementOf({ rotate: rotationFor(nose) }).turn(pointing)[0]]).toEqual([true, -1]);
    }
  });

  test('is in doubt where both ends are pointed, and a wing has none', () => {
    const teardrop = {
      type: 'revolution',
      points: [
        [0, 0],
        [0.1, 0.3],
        [1, 0.5],
        [5, 0],
      ],
    };
    expect(noseOf(loadModel([teardrop], 3, '.')).isSure).toBe(false);
    expect(noseOf(loadModel([{ type: 'naca', digits: '0012', span: 6 }], 3, '.'))).toBeUndefined();
  });

  test('leads to the body’s diameter, without its fins', () => {
    expect(diameterOf(loadModel([tube, ...fins], 3, '.')).value).toBeCloseTo(1, 3);
  });
});
