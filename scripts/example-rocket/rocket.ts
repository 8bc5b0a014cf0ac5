import type { Vec3 } from '../../solver/base/vector.ts';
import type { Solid } from './step-writer.ts';

// In millimetres, with the nose along +z, as a CAD program or OpenRocket would save it.

const RADIUS = 27;
const TUBE_LENGTH = 560;
const NOSE = { length: 216, tipRadius: 0.2, rings: 16 };
const FIN = { rootChord: 120, tipChord: 55, sweep: 55, span: 60, thickness: 3, bevel: 12, inset: 1 };

/** A tangent ogive. */
function noseRings(): number[][] {
  const curvature = (RADIUS ** 2 + NOSE.length ** 2) / (2 * RADIUS);
  return Array.from({ length: NOSE.rings + 1 }, (_, n) => {
    const height = (NOSE.length * n) / NOSE.rings;
    return [
      TUBE_LENGTH + height,
      Math.max(NOSE.tipRadius, Math.sqrt(curvature ** 2 - height ** 2) + RADIUS - curvature),
    ];
  });
}

/** Swept, with a sharp leading edge and a square trailing one. `x` and `y` are the way that it stands out. */
function finFaces([x, y]: number[]): Vec3[][] {
  const sectionAt = (radius: number, lead: number, chord: number): Vec3[] =>
    [
      [0, 0],
      [FIN.bevel, 1],
      [chord, 1],
      [chord, -1],
      [FIN.bevel, -1],
    ].map(([depth, side]) => {
      const offset = (side * FIN.thickness) / 2;
      return [radius * x - offset * y, radius * y + offset * x, lead - depth];
    });
  const root = sectionAt(RADIUS - FIN.inset, FIN.rootChord, FIN.rootChord);
  const tip = sectionAt(RADIUS + FIN.span, FIN.rootChord - FIN.sweep, FIN.tipChord);
  const sides = root.map((corner, n) => [corner, tip[n], tip[(n + 1) % tip.length], root[(n + 1) % root.length]]);
  return [root, tip.toReversed(), ...sides];
}

export const ROCKET: Solid[] = [
  { name: 'Nose', rings: noseRings() },
  { name: 'Tube', rings: [0, TUBE_LENGTH].map((height) => [height, RADIUS]) },
  ...[
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map((way) => ({ name: 'Fin', faces: finFaces(way) })),
];
