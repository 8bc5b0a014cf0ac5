import { expect, test } from 'vitest';
import { readCorners } from '../../../renderer/case/boxes.ts';
import { readNumber } from '../../../renderer/controls/read-number.ts';
import { tidyRange } from '../../../renderer/series/ranges.ts';
import { inWindowWords } from '../../../solver/present/wording.ts';

test('a number is read as people write it, unless it could be read in two ways', () => {
  const read = {
    '0,8': 0.8,
    '0,800': 0.8,
    '−2,5': -2.5,
    '2,5e-5': 2.5e-5,
    '101 325': 101325,
    '1,234.5': 1234.5,
    '1.234,5': 1234.5,
    '1,000,000': 1e6,
    '1.500': 1.5,
    '12 m': 12,
  };
  for (const [text, value] of Object.entries(read)) expect(readNumber(text, 'm'), text).toEqual({ value });
  expect(readNumber('101,325').reason).toContain('101325 or 101.325');
  for (const text of ['1,2,3', '1 2', '0x10', '1e999', '12 mm', '--1'])
    expect(readNumber(text, 'm').reason, text).toContain('not a number');
});

test('a range takes decimal commas where they cannot be a list', () => {
  const read = {
    '0,8': '0.8',
    '1,5; 2,5': '1.5, 2.5',
    '1,5 2,5': '1.5, 2.5',
    '1.5,2,3': '1.5, 2, 3',
    '2,3': '2, 3',
    '2 3 4': '2, 3, 4',
    '0,5:1,5:0,5': '0.5:1.5:0.5',
    '1 : 3 : 1': '1:3:1',
  };
  for (const [text, tidy] of Object.entries(read)) expect(tidyRange('mach', text), text).toBe(tidy);
});

test('corners may be pasted from a spreadsheet', () => {
  expect(readCorners('0,0\n1, 0.25\r\n1,5\t0,5\n2;1\n').corners).toEqual([
    [0, 0],
    [1, 0.25],
    [1.5, 0.5],
    [2, 1],
  ]);
  expect(readCorners('0,5,1').reason).toContain('not a corner');
});

test.each([
  ['"flow.mach" cannot be -1. It must be at least 0.', '“Mach number” cannot be -1. It must be at least 0.'],
  [
    '"refinement.boxes.0.level" is 5, but "refinement.levels" is only 2.',
    '“Level of refinement box 1” is 5, but “Levels” is only 2.',
  ],
  ['To have gas there, set "cavities": "keep".', 'To have gas there, set “Sealed cavities” to “Keep gas in them”.'],
  [
    'xMin is 1 m from the body. Make it "farfield", or lower scheme.cfl.',
    'The low x side is 1 m from the body. Make it “Far field”, or lower “Courant number”.',
  ],
  ['/home/ada/my rockets/nose.STL: closed 1 hole.', 'nose.STL: closed 1 hole.'],
  ['The probe "mach" is inside a body, at 2 kg/m³.', 'The probe "mach" is inside a body, at 2 kg/m³.'],
])('the window words %s in its own way', (message, worded) => {
  expect(inWindowWords(message)).toBe(worded);
});
