import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { add, radians, type Vec3 } from '../../solver/base/vector.ts';
import { mapPositions } from '../../solver/geometry/placement.ts';
import { extruded, type Point2, rectangle } from '../../solver/geometry/shapes/outline.ts';
import { halfCircle, revolved } from '../../solver/geometry/shapes/round.ts';
import type { Triangles } from '../../solver/geometry/triangles.ts';
import { binaryStl } from '../../solver/geometry/write-stl.ts';

export const moved = ({ positions, indices }: Triangles, map: (point: Vec3) => Vec3): Triangles => ({
  positions: mapPositions(positions, map),
  indices,
});

/** A sphere of about `triangles` triangles. */
export function sphereSurface(center: Vec3, radius: number, triangles = 5000): Triangles {
  const steps = Math.max(2, Math.round(0.5 + Math.sqrt(triangles) / 2));
  return revolved(halfCircle(radius, steps), center, [1, 0, 0], 2 * steps);
}

export const ellipsoidSurface = (center: Vec3, [a, b, c]: Vec3, triangles = 5000): Triangles =>
  moved(sphereSurface([0, 0, 0], 1, triangles), ([x, y, z]) => add(center, [a * x, b * y, c * z]));

export const boxSurface = (min: Vec3, max: Vec3): Triangles => extruded(rectangle(min, max), min[2], max[2]);

/**
 * A capsule with the proportions of Orion: a spherical heat shield whose nose is at the origin and faces −x, a round
 * shoulder, and a back shell at 32.5°.
 */
export function capsuleSurface(diameter = 5, sides = 96): Triangles {
  const [shield, shoulder, length] = [1.2 * diameter, 0.05 * diameter, 0.66 * diameter];
  const shieldEnd = Math.asin((diameter / 2 - shoulder) / (shield - shoulder));
  const backShell = radians(32.5);
  const arc = ([x, r]: Point2, radius: number, from: number, to: number, steps: number): Point2[] =>
    Array.from({ length: steps }, (_, step) => {
      const angle = from + ((to - from) * (step + 1)) / steps;
      return [x - radius * Math.cos(angle), r + radius * Math.sin(angle)];
    });
  const shoulderCentre: Point2 = [shield - (shield - shoulder) * Math.cos(shieldEnd), diameter / 2 - shoulder];
  const front = [
    ...arc([shield, 0], shield, 0, shieldEnd, Math.ceil(sides / 4)),
    ...arc(shoulderCentre, shoulder, shieldEnd, Math.PI / 2 + backShell, Math.ceil(sides / 8)),
  ];
  const [x, r] = front[front.length - 1];
  const profile: Point2[] = [[0, 0], ...front, [length, r - (length - x) * Math.tan(backShell)], [length, 0]];
  return revolved(profile, [0, 0, 0], [1, 0, 0], sides);
}

/** Saves a surface as a binary STL file, by default in a new temporary folder, and returns its path. */
export function saveStl(surface: Triangles, path = join(mkdtempSync(join(tmpdir(), 'kerf-')), 'body.stl')): string {
  writeFileSync(path, binaryStl(surface.positions, surface.indices));
  return path;
}
