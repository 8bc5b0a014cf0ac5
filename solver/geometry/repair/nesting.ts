import { add, scaled } from '../../base/vector.ts';
import { sampleOf } from '../finding.ts';
import { passagesUpTo } from '../search/winding.ts';
import { SHEET, type Surface } from '../surface.ts';
import { cornersOf, flipTriangle, meanOf } from '../triangles.ts';
import type { RepairLog } from './log.ts';
import { addTo } from './matching.ts';

/** The other parts that hold this triangle. Its probe lies near one corner, since that is what pokes into things. */
function partsAround(surface: Surface, triangle: number): number[] {
  const corners = cornersOf(surface, triangle);
  const point = add(scaled(corners[0], 0.97), scaled(meanOf(corners), 0.03));
  const windings = new Map<number, number>();
  for (const passage of passagesUpTo(surface, point)) {
    const part = surface.parts[passage.triangle];
    if (passage.x < point[0]) windings.set(part, (windings.get(part) ?? 0) + passage.step);
  }
  return [...windings.keys()].filter(
    (part) => windings.get(part) && part !== SHEET && part !== surface.parts[triangle],
  );
}

/**
 * Reports parts that lie in others. Every part faces outwards by now, so a cavity is filled; to keep it, it is turned
 * back, and its winding number then cancels that of the part round it.
 */
export function settleNesting(surface: Surface, inward: Set<number>, keepsCavities: boolean, log: RepairLog): void {
  const { parts } = surface;
  if (inward.size === 0 && parts.every((part) => part === parts[0])) return;
  const byPart = new Map<number, number[]>();
  for (const [triangle, part] of parts.entries()) if (part !== SHEET) addTo(byPart, part, triangle);
  for (const [part, triangles] of byPart) {
    const probes = sampleOf(triangles).map((triangle) => ({ triangle, around: partsAround(surface, triangle) }));
    const buried = probes.filter(({ around }) => around.length > 0).map(({ triangle }) => triangle);
    const holders = probes[0].around.filter((other) => probes.every(({ around }) => around.includes(other)));
    const opposed = holders.filter((other) => inward.has(other) !== inward.has(part));
    // An island in a cavity is held by the shell and by the cavity, and is solid.
    const isCavity = opposed.length > 0 && holders.length % 2 === 1;
    if (isCavity && keepsCavities) for (const triangle of triangles) flipTriangle(surface.indices, triangle);
    else if (isCavity) log.noteTriangles('cavity', surface, buried, 1);
    else if (buried.length > 0) log.noteTriangles('overlap', surface, buried, 1);
    if (inward.has(part) && !isCavity) log.noteTriangles('inside-out', surface, sampleOf(triangles), 1);
  }
}
