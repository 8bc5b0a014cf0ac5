import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fingerprint, withKey } from '../../../renderer/case/json.ts';
import { NOSE_TURNS, withTurn } from '../../../renderer/geometry/turns.ts';
import { placementOf } from '../../../solver/geometry/placement.ts';

const turnOf = (rotate) => placementOf({ type: 'stl', file: 'a.stl', rotate }).turn;
const closeTo = (point) => point.map((value) => expect.closeTo(value, 5));

test('a further turn gives the rotation that the solver would reach in two', () => {
  const angle = fc.oneof(fc.constantFrom(0, 90, -90, 180), fc.integer({ min: -180, max: 180 }));
  const property = fc.property(
    fc.tuple(angle, angle, angle),
    fc.constantFrom(0, 1, 2),
    angle,
    (rotation, axis, degrees) => {
      const further = turnOf([0, 0, 0].with(axis, degrees));
      const point = [1, 2, 3];
      expect(turnOf(withTurn(rotation, axis, degrees))(point)).toEqual(closeTo(further(turnOf(rotation)(point))));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('each button points its nose along −x', () => {
  const noses = { '+x': [1, 0, 0], '+y': [0, 1, 0], '−y': [0, -1, 0], '+z': [0, 0, 1], '−z': [0, 0, -1] };
  for (const [name, nose] of Object.entries(noses)) {
    expect(turnOf(withTurn([0, 0, 0], ...NOSE_TURNS[name]))(nose)).toEqual(closeTo([-1, 0, 0]));
  }
});

test('an edit keeps every other key, and removes what it leaves empty', () => {
  const source = { bodies: [{ radius: 1 }, { radius: 2 }], stop: { steps: 3 } };
  expect(withKey(source, 'bodies.1.radius', 5)).toEqual({ ...source, bodies: [{ radius: 1 }, { radius: 5 }] });
  expect(withKey(source, 'bodies.0', undefined).bodies).toEqual([{ radius: 2 }]);
  expect(withKey(source, 'stop.steps', undefined)).toStrictEqual({ bodies: [{ radius: 1 }, { radius: 2 }] });
  expect(fingerprint({ a: 1, b: { c: 2, d: 3 } })).toBe(fingerprint({ b: { d: 3, c: 2 }, a: 1 }));
});
