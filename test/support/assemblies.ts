// Rockets as people draw them: tubes, rings and a motor, with loose fits. All lengths are in metres, and the nose is at x = 0.
import { writeFileSync } from 'node:fs';
import { radians, type Vec3 } from '../../solver/base/vector.ts';
import { extruded, type Point2 } from '../../solver/geometry/shapes/outline.ts';
import { swept } from '../../solver/geometry/shapes/round.ts';
import {
  coneVolume,
  flipTriangle,
  joined,
  pointAt,
  type Triangles,
  trianglesFrom,
} from '../../solver/geometry/triangles.ts';
import { moved, saveStl } from './surfaces.ts';

export type Assembly = Record<string, Triangles>;

/** The solid that a closed outline of x and radius sweeps. */
export function turned(outline: Point2[], sides = 48): Triangles {
  const isOnAxis = outline[0][1] === 0;
  return swept(isOnAxis ? outline : [...outline, outline[0]], sides);
}

export const rod = (from: number, to: number, radius: number, sides = 48): Triangles =>
  turned(
    [
      [from, 0],
      [from, radius],
      [to, radius],
      [to, 0],
    ],
    sides,
  );

export const tube = (from: number, to: number, bore: number, radius: number, sides = 48): Triangles =>
  turned(
    [
      [from, bore],
      [from, radius],
      [to, radius],
      [to, bore],
    ],
    sides,
  );

/** A tube with a window through its wall, about `width` each way, at `x`. */
export function ventedTube(
  from: number,
  to: number,
  bore: number,
  radius: number,
  x: number,
  width: number,
  sides = 48,
): Triangles {
  const stations = [from, x, x + width, to];
  const span = Math.max(1, Math.round((width * sides) / (2 * Math.PI * radius)));
  const isWall = (i: number, k: number): boolean => i >= 0 && i < 3 && !(i === 1 && (k + sides + 1) % sides < span);
  const at = (i: number, k: number, r: number): Vec3 => {
    const angle = (2 * Math.PI * (k % sides)) / sides;
    return [stations[i], r * Math.cos(angle), r * Math.sin(angle)];
  };
  const quads: Vec3[][] = [];
  for (let i = 0; i < 3; i++) {
    for (let k = 0; k < sides; k++) {
      if (!isWall(i, k)) continue;
      const rim = [
        [i, k],
        [i, k + 1],
        [i + 1, k + 1],
        [i + 1, k],
      ];
      const beyond = [isWall(i - 1, k), isWall(i, k + 1), isWall(i + 1, k), isWall(i, k - 1)];
      const [outer, inner] = [radius, bore].map((r) => rim.map(([a, b]) => at(a, b, r)));
      quads.push(outer, inner.toReversed());
      for (let n = 0; n < 4; n++)
        if (!beyond[n]) quads.push([outer[(n + 1) % 4], outer[n], inner[n], inner[(n + 1) % 4]]);
    }
  }
  return trianglesFrom(
    quads.flat(),
    quads.flatMap((_, n) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * n + corner)),
  );
}

export function rolled(surface: Triangles, degrees: number): Triangles {
  const [cosine, sine] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return moved(surface, ([x, y, z]) => [x, cosine * y - sine * z, sine * y + cosine * z]);
}

export const around = (name: string, count: number, surface: Triangles): Assembly =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${name}${n + 1}`, rolled(surface, (360 * n) / count)]));

/** A swept plate that stands along y, canted about the middle of its root. */
export function fin(from: number, to: number, root: number, tip: number, thickness: number, cant = 0): Triangles {
  const plate = extruded(
    [
      [from, root],
      [to, root],
      [to, tip],
      [0.4 * from + 0.6 * to, tip],
    ],
    -thickness / 2,
    thickness / 2,
  );
  return moved(plate, ([x, y, z]) => [x, y, z + Math.tan(radians(cant)) * (x - (from + to) / 2)]);
}

/** As an OBJ file with a group for each part, or as an STL file, which has no names. */
export function saveAssembly(assembly: Assembly, path: string): string {
  const parts = Object.values(assembly).map(facingOut);
  if (path.endsWith('.stl')) return saveStl(joined(parts), path);
  let count = 1;
  const groups = Object.keys(assembly).flatMap((name, n) => {
    const [{ positions, indices }, first] = [parts[n], count];
    count += positions.length / 3;
    const rows = (key: string, values: ArrayLike<number>, shown: (value: number) => unknown): string[] =>
      Array.from({ length: values.length / 3 }, (_, row) => `${key} ${pointAt(values, row).map(shown).join(' ')}`);
    return [
      `g ${name}`,
      ...rows('v', positions, (at) => at.toFixed(8)),
      ...rows('f', indices, (vertex) => vertex + first),
    ];
  });
  writeFileSync(path, `${groups.join('\n')}\n`);
  return path;
}

function facingOut(surface: Triangles): Triangles {
  const triangles = [...Array(surface.indices.length / 3).keys()];
  if (triangles.reduce((sum, triangle) => sum + coneVolume(surface, triangle, [0, 0, 0]), 0) > 0) return surface;
  const indices = surface.indices.slice();
  for (const triangle of triangles) flipTriangle(indices, triangle);
  return { ...surface, indices };
}

/** A rocket of 300 mm or more, whose gaps are from nothing to 1 mm, and the one solid that has its outer shape. */
export function hollowRocket(random: () => number, finCount: number): { hollow: Assembly; outer: Assembly } {
  const within = (low: number, high: number): number => low + (high - low) * random();
  const chance = (share: number): boolean => random() < share;
  const gap = (): number => (chance(0.3) ? 0 : 0.001 * random() ** 2);
  const [radius, wall, sides] = [within(0.017, 0.05), within(0.0006, 0.002), chance(0.5) ? 48 : 64];
  const [length, bore] = [radius * within(18, 28), radius - wall];
  const [noseEnd, joint] = [radius * within(4, 8), length * within(0.5, 0.6)];
  const innerSides = chance(0.7) ? sides : 36;

  const steps = chance(0.5) ? 1 : 12;
  const ogive = Array.from({ length: steps }, (_, n): Point2 => {
    const share = (n + 1) / steps;
    return [noseEnd * share, radius * share * (2 - share)];
  });
  const shoulder = bore - gap();
  const [shoulderEnd, lining] = [noseEnd + radius, ogive.map(([x, r]): Point2 => [0.1 * noseEnd + 0.89 * x, 0.8 * r])];
  const noseInside: Point2[] = chance(0.5)
    ? [[shoulderEnd, 0]]
    : [[shoulderEnd, 0.8 * radius], ...lining.toReversed(), [0.1 * noseEnd, 0]];
  const hollow: Assembly = {
    nose: turned([[0, 0], ...ogive, [noseEnd, shoulder], [shoulderEnd, shoulder], ...noseInside], sides),
    upper: chance(0.5)
      ? ventedTube(
          noseEnd + gap(),
          joint,
          bore,
          radius,
          (shoulderEnd + joint - radius) / 2,
          within(0.002, 0.004),
          sides,
        )
      : tube(noseEnd + gap(), joint, bore, radius, sides),
    lower: tube(joint + gap(), length, bore, radius, sides),
    coupler: tube(joint - radius, joint + radius, bore - 2.5 * 0.001, bore - gap(), innerSides),
  };
  if (chance(0.5)) hollow.bulkhead = rod(joint, joint + 0.003, bore - 0.0025 - gap(), innerSides);
  if (chance(0.5)) {
    const board = extruded(
      [
        [shoulderEnd + 0.002, 0],
        [joint - radius, 0],
        [joint - radius, bore / 2],
      ],
      0.001,
      0.003,
    );
    hollow.board = board;
  }
  if (chance(0.85)) {
    const [mount, mountStart] = [radius * within(0.35, 0.6), length - 5 * radius];
    hollow.mount = tube(mountStart, length, mount - 0.0006, mount, innerSides);
    const inset = chance(0.4) ? 0 : within(0.6, 1.2) * radius;
    for (const [name, end] of Object.entries({ foreRing: mountStart + radius, aftRing: length - inset })) {
      hollow[name] = tube(end - 0.003, end, mount + gap(), bore - gap(), innerSides);
    }
    if (chance(0.7)) hollow.motor = rod(mountStart + radius, length, mount - 0.0006 - gap(), innerSides);
  }
  const root = chance(0.5) ? radius - wall / 2 : 0.65 * radius;
  const fins = around('fin', finCount, fin(length - 3.6 * radius, length - 0.4 * radius, root, 2.8 * radius, 0.002));
  const outer = { body: turned([[0, 0], ...ogive, [length, radius], [length, 0]], sides) };
  return { hollow: { ...hollow, ...fins }, outer: { ...outer, ...fins } };
}
