import { add, norm, perAxis, scaled, type Vec3 } from '../../case/vector.ts';
import { sectionThrough } from '../../geometry/cutting/convex-parts.ts';
import type { Plane, Polygon } from '../../geometry/cutting/convex-polygon.ts';
import type { CutCell } from './block-tree.ts';
import { partsOf } from './cell-shapes.ts';
import type { Height } from './sections.ts';

/** In 1D and 2D, the plane runs through the middle of every cell. */
const MID_PLANE: Plane = { normal: [0, 0, 1], offset: 0.5 };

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
  return partsOf(cutCell)
    .map(({ planes }) => sectionThrough(plane, planes))
    .filter((section) => !!section);
}
