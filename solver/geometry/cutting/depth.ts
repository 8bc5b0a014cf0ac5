import { add, dot, norm, scaled, subtract, type Vec3 } from '../../base/vector.ts';
import { heightOver, type Polygon, patchOf, sidesOf } from './convex-polygon.ts';

const TIE = 1e-6;

function distanceToEdge(point: Vec3, from: Vec3, to: Vec3): number {
  const edge = subtract(to, from);
  const share = Math.max(0, Math.min(1, dot(subtract(point, from), edge) / dot(edge, edge) || 0));
  return norm(subtract(point, add(from, scaled(edge, share))));
}

/**
 * Gives how far a point of the cell is behind a piece's walls, or less than 0 for one in the piece. The nearest wall
 * decides. At an edge it is that which the point is squarest to, and of a sheet's two sides that which faces the point.
 */
export function depthBehind(walls: readonly Polygon[]): (point: Vec3) => number {
  const faces = walls.flatMap((polygon) => {
    const { vector, area } = patchOf(polygon);
    const normal = scaled(vector, 1 / area);
    return area > TIE ** 2 ? { polygon, normal, sides: sidesOf(polygon, normal) } : [];
  });
  return (point) => {
    let [nearest, depth] = [Infinity, -1];
    for (const { polygon, normal, sides } of faces) {
      const own = dot(subtract(point, polygon[0]), normal);
      if (Math.abs(own) > nearest + TIE) continue;
      const distance = sides.every((side) => heightOver(side, point) <= 0)
        ? Math.abs(own)
        : Math.min(...polygon.map((from, n) => distanceToEdge(point, from, polygon[(n + 1) % polygon.length])));
      const lead = Math.abs(own) - Math.abs(depth);
      const winsTie = lead > TIE || (lead > -TIE && own < depth);
      if (distance < nearest - TIE || (distance < nearest + TIE && winsTie)) [nearest, depth] = [distance, own];
    }
    return depth > 0 ? nearest : -nearest;
  };
}
