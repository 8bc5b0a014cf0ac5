import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { loadCase } from '../../../solver/cli/load-case.ts';
import { cadFormatIn, contentsOf } from '../../../solver/geometry/read/cad.ts';
import { StepIndex } from '../../../solver/geometry/read/step-index.ts';
import { readSurface } from '../../../solver/geometry/read/surface-file.ts';
import { SHELL, stepOf } from '../../support/step.ts';
import { boxSurface } from '../../support/surfaces.ts';
import { scratchFolder } from '../storage/support.ts';

const rocket = readFileSync('assets/examples/rocket.step');
const lines = rocket.toString().split('\n');
const without = (line) => Buffer.from(lines.toSpliced(line, 1).join('\n'));
const zipOf = (files) => Buffer.from(zipSync(files));

test('a STEP file that has lost a sector or a line is refused, and the part is named', () => {
  expect(() => readSurface(Buffer.from(rocket).fill(0, 24_576, 25_088))).toThrow(/damaged in the part "Fin/);
  const shell = lines.findLastIndex((line) => line.includes('CLOSED_SHELL'));
  expect(() => readSurface(without(shell))).toThrow(/damaged in the part "Fin/);
  expect(new StepIndex(rocket).damagedParts()).toEqual([]);
});

test('a solid that OpenCascade passes over is missed', () => {
  const definition = lines.findLastIndex((line) => line.includes('SHAPE_DEFINITION_REPRESENTATION'));
  expect(() => readSurface(without(definition))).toThrow(/could not be read/);
});

test('a face with no triangles spoils its part, unless the part is closed without it', () => {
  const { positions, indices } = boxSurface([0, 0, 0], [1, 1, 1]);
  const faultWith = (corners) => {
    const mesh = { name: 'fin', attributes: { position: { array: [...positions] } }, index: { array: [...corners] } };
    return contentsOf([{ ...mesh, brep_faces: [{ first: 4, last: 3 }] }], '').groups[0].fault;
  };
  expect([faultWith(indices.slice(6)), faultWith([])]).toEqual(Array(2).fill(expect.stringMatching(/its faces/)));
  expect(faultWith(indices)).toBeUndefined();
});

test('a STEP file is read from a zip archive, and after a comment', () => {
  const text = `/* Exported; it's a rocket */\n${stepOf([SHELL])}`;
  const file = join(scratchFolder(), 'part.step');
  writeFileSync(file, text);
  expect(loadCase(file, { mach: 2 }).model.bodies[0].bounds.max[2]).toBeCloseTo(0.3, 6);
  expect(readSurface(zipOf({ 'part.stp': strToU8(text) })).unit).toBe(0.001);
  expect(cadFormatIn(Buffer.from('G      1'.padStart(80)))).toBe('IGES');
});

test.each([
  [/several models: "a.step" and "b.step"/, zipOf({ 'a.step': rocket, 'b.step': rocket })],
  [/OpenRocket design/, zipOf({ 'rocket.ork': rocket })],
  [/FreeCAD/, zipOf({ 'Document.xml': rocket, 'PartShape.brp': rocket })],
  [/Parasolid/, Buffer.from('**ABCDEFGHIJKLMNOPQRSTUVWXYZ')],
  [/other files.*"fin.stp"/, Buffer.from(stepOf([]).replace('DATA;', "DATA;#900=DOCUMENT_FILE('fin.stp','',$,#1);"))],
])('what is not read is named: %s', (message, bytes) => {
  expect(() => readSurface(bytes)).toThrow(message);
});
