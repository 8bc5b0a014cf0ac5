import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../solver/base/input-error.ts';
import { caseProblems, checkCase, parseCase } from '../../../solver/case/parse.ts';

const flow = { type: 'freestream', mach: 2 };

test('a byte-order mark, comments and trailing commas are allowed', () => {
  const text = '\uFEFF{ // a case\r\n "version": 1, /* fast */ "flow": { "type": "freestream", "mach": 2, }, }';
  expect(parseCase(text)).toEqual({ version: 1, flow });
});

test('a syntax error gives its line and column', () => {
  expect(() => parseCase('{\n  "version": 1\n  "flow": {}\n}')).toThrow(/comma expected at line 3, column 3/);
});

test.each([
  ['', /empty/],
  ['<html></html>', /not valid JSON/],
  ['{"version": NaN}', /column 13 \(NaN\)/],
  ['{"version": "1"}', /cannot be "1". It must be 1/],
  ['{"flow": {"mach": 2,\n"mach": 3}}', /"flow.mach" is given a second time on line 2/],
  ['[1]', /The case cannot be \[1\]/],
  ['['.repeat(1e5), /nested too deeply/],
])('text %# that is no case is refused', (text, message) => {
  expect(() => parseCase(text)).toThrow(message);
});

describe('a bad key is named, with its remedy', () => {
  const sphere = { type: 'sphere', center: [0, 0], radius: 1 };
  test.each([
    [{ flwo: flow, flow: undefined }, 'flwo', /Did you mean "flow"/],
    [{ flow: { ...flow, presure: 1 } }, 'flow.presure', /Did you mean "pressure"/],
    [{ flow: { ...flow, viscosity: 1 } }, 'flow.viscosity', /Remove it, or use one of: type, mach, speed/],
    [{ bodies: [sphere, { ...sphere, centre: [0] }] }, 'bodies.1.centre', /Did you mean "center"/],
    [{ boundaries: { xmin: 'inflow' } }, 'boundaries.xmin', /Did you mean "xMin"/],
    [{ boundaries: { xMin: 'wall' } }, 'boundaries.xMin', /one of "inflow", "outflow"/],
    [{ flow: { type: 'freestraem' } }, 'flow.type', /Did you mean "freestream"/],
    [{ flow: { mach: 2 } }, 'flow.type', /missing.*one of "freestream", "shock"/],
    [{ flow: { ...flow, pressure: -1 } }, 'flow.pressure', /cannot be -1.*positive/],
    [{ flow: { ...flow, mach: '2' } }, 'flow.mach', /must be a number/],
    [{ flow: { type: 'shock', mach: 0.5 } }, 'flow.mach', /greater than 1/],
    [{ scheme: { cfl: 1.5 } }, 'scheme.cfl', /at most 1/],
    [{ domain: { cells: [10.5] } }, 'domain.cells.0', /whole number/],
    [{ flow: undefined }, 'flow', /missing/],
    [{ version: 2, novelty: true }, 'version', /version 2.*Update Kerf/],
  ])('%j', (change, key, message) => {
    const [problem] = caseProblems({ version: 1, flow, ...change });
    expect(problem.key).toBe(key);
    expect(problem.message).toMatch(message);
  });
});

test('any value under any key is accepted or refused with an InputError', () => {
  const keys = fc.constantFrom('bodies', 'flow', 'domain', 'boundaries', 'probes', 'refinement', 'version');
  const property = fc.property(keys, fc.jsonValue({ maxDepth: 3 }), (key, value) => {
    try {
      checkCase({ version: 1, flow, [key]: value });
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
