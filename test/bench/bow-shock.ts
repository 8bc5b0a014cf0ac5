import { finestLattice } from '../../solver/mesh/tree/grid.ts';
import { planRefinement } from '../../solver/mesh/tree/refine.ts';
import { BILLIG_STANDOFF } from '../support/theory.ts';

/** Billig's hyperbola (1967): how far behind a sphere's centre its shock is, at a distance from the axis. */
function shockAt(distance, radius, mach) {
  const curvatureRadius = 1.143 * radius * Math.exp(0.54 / (mach - 1) ** 1.2);
  const cotSquared = mach ** 2 - 1;
  const bend = Math.sqrt(1 + (distance / curvatureRadius) ** 2 / cotSquared) - 1;
  return curvatureRadius * cotSquared * bend - radius * (1 + BILLIG_STANDOFF.sphere(mach));
}

/** A feature for each finest block that a sphere's bow shock crosses, along the curve; and the nodes that they refine. */
export function bowShockOf({ grid, nodes, skeleton }, { center, radius }, mach) {
  const { origin, spacing, cells } = finestLattice(grid);
  const { blockShape, finestLevel } = grid;
  const offsetOf = (axis, block) => origin[axis] + block * blockShape[axis] * spacing[axis] - center[axis];
  const columnAt = (j, k) =>
    (shockAt(Math.hypot(offsetOf(1, j), offsetOf(2, k)), radius, mach) - offsetOf(0, 0)) / (blockShape[0] * spacing[0]);

  const crossed = [];
  for (let k = 0; k * blockShape[2] < cells[2]; k++) {
    for (let j = 0; j * blockShape[1] < cells[1]; j++) {
      const corners = [columnAt(j, k), columnAt(j + 1, k), columnAt(j, k + 1), columnAt(j + 1, k + 1)];
      const end = Math.min(cells[0] / blockShape[0], Math.max(...corners));
      for (let i = Math.floor(Math.min(...corners)); i < end; i++) crossed.push([i, j, k]);
    }
  }
  const features = crossed
    .sort((a, b) => nodes.curvePosition(a) - nodes.curvePosition(b))
    .map((index) => ({
      level: finestLevel,
      strength: 1,
      min: index.map((block, axis) => block * blockShape[axis]),
      max: index.map((block, axis) => (block + 1) * blockShape[axis]),
    }));
  return { features, ...planRefinement(skeleton, nodes.emptySets(), features, 0, Number.POSITIVE_INFINITY) };
}
