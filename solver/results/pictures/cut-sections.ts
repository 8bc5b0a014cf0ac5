import { add, norm, perAxis, scaled, type Vec3 } from '../../base/vector.ts';
import { sectionThrough } from '../../geometry/cutting/convex-parts.ts';
import { heightOver, type Plane, type Polygon } from '../../geometry/cutting/convex-polygon.ts';
import { unpackWalls } from '../../geometry/cutting/packed-walls.ts';
import { meanOf } from '../../geometry/triangles.ts';
import type { CutCell } from '../frame-tree.ts';
import { depthOf, partsBetween, TOLERANCE } from './cell-shapes.ts';
import type { Height } from './sections.ts';

/** In 1D and 2D, the plane runs through the middle of every cell. */
const MID_PLANE: Plane = { normal: [0, 0, 1], offset: 0.5 };

/** In cells. A plane that lies in a wall takes the gas above it. */
const ASIDE = 1e-5;

/** `heightAt` takes places in the leaf's cells. */
function planeIn(cell: Vec3, heightAt: Height): Plane {
  const corner = heightAt(cell);
  const rise = perAxis(
    (axis) =>
      heightAt(
        add(
          cell,
          perAxis((each) => Number(each === axis)),
        ),
      ) - corner,
  );
  return { normal: scaled(rise, 1 / norm(rise)), offset: -corner / norm(rise) };
}

/** Where a plane passes through a piece, as convex polygons in its cell's unit cube that face up from the plane. */
export function sectionsOf(cutCell: CutCell, heightAt?: Height): Polygon[] {
  const plane = heightAt ? planeIn(cutCell.cell, heightAt) : MID_PLANE;
  // Only the walls that the plane meets divide it, and a coarse cell may hold thousands of others.
  const isMet = (polygon: Polygon): boolean =>
    [1, -1].every((side) => polygon.some((point) => side * heightOver(plane, point) > -TOLERANCE));
  return partsBetween(unpackWalls(cutCell.walls).filter(isMet))
    .map(({ planes }) => sectionThrough(plane, planes))
    .filter((section) => !!section)
    .filter((section) => depthOf(cutCell, add(meanOf(section), scaled(plane.normal, ASIDE))) < 0);
}
