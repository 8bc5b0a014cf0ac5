import { add, product, type Vec3 } from '../../case/vector.ts';
import { cornerPosition } from '../../mesh/cut-shape-polygons.ts';
import type { EdgePoint } from '../../mesh/cut-shape-topology.ts';
import { forEachIndex, type Leaf, offsetOf } from '../pictures/block-tree.ts';
import { meanOf, PointSet, withoutRepeats } from '../pictures/builders.ts';
import { holdsGas, isOnTop, outlinesOf, placeOf, solidCorners } from '../pictures/cell-shapes.ts';
import type { FlowView } from '../pictures/flow-view.ts';
import { CellData } from './cell-data.ts';
import { CellList, pointArray, VTK } from './cell-list.ts';
import type { Dataset } from './vtk-file.ts';

const WHOLE_TYPES = { 1: VTK.line, 2: VTK.quad, 3: VTK.hexahedron };
/** VTK's order of a hexahedron's corners. A quad has the first four, and a line the first two. */
const CORNERS = [0, 1, 3, 2, 4, 5, 7, 6].map(cornerPosition);
/** A cube's gas falls into at most four pieces. */
const MOST_PIECES = 4;

/** The gas: hexahedra for whole cells and polyhedra for cut ones. A 2D case has polygons, and a 1D case lines. */
export function volumeOf(view: FlowView): Dataset {
  const { tree } = view;
  const { grid } = tree;
  const { dimension } = grid;
  const cells = new CellList();
  const points = new PointSet();
  const data = new CellData(view, tree.leaves.length * product(grid.blockShape) + MOST_PIECES * view.cutCells.length);
  const vertices = add(grid.blockShape, [1, 1, 1]);
  const pointAtVertex = new Int32Array(product(vertices));
  const wholeCorners = CORNERS.slice(0, 2 ** dimension);

  const weld = (leaf: Leaf, at: Vec3): number => points.weld(tree.positionOf(leaf, at).fill(0, dimension));

  /** A wall that is not flat becomes a fan about its mean, as it does for the solver. */
  const fanOf = (loop: number[]): number[][] => {
    if (loop.length <= 3) return [loop];
    const middle = points.add(meanOf(points.points, loop));
    return loop.map((id, index) => [middle, id, loop[(index + 1) % loop.length]]);
  };

  const addCutCell = (leaf: Leaf, cell: Vec3, corners: number[]): void => {
    const idsOf = (polygon: EdgePoint[]): number[] =>
      withoutRepeats(polygon.map((point) => weld(leaf, placeOf(point, corners, cell))));
    for (const { faces, walls } of outlinesOf(corners)) {
      if (dimension === 3) {
        const polygons = [...faces.map(idsOf), ...walls.map(idsOf).flatMap(fanOf)].filter(({ length }) => length > 2);
        if (polygons.length < 4) continue;
        cells.addPolyhedron(polygons);
      } else {
        const ids = idsOf(faces.find((face) => face.every(isOnTop)) ?? []);
        if (ids.length <= dimension) continue;
        cells.add(dimension === 2 ? VTK.polygon : VTK.line, ids);
      }
      data.add(leaf, cell);
    }
  };

  for (const leaf of tree.leaves) {
    pointAtVertex.fill(-1);
    const vertexAt = (vertex: Vec3): number => {
      const offset = offsetOf(vertices, vertex);
      if (pointAtVertex[offset] < 0) pointAtVertex[offset] = weld(leaf, vertex);
      return pointAtVertex[offset];
    };
    forEachIndex(leaf.extent, (cell) => {
      if (!holdsGas(grid, leaf, cell)) return;
      const corners = solidCorners(grid, leaf, cell);
      if (corners) return addCutCell(leaf, cell, corners);
      cells.add(
        WHOLE_TYPES[dimension],
        wholeCorners.map((corner) => vertexAt(add(cell, corner))),
      );
      data.add(leaf, cell);
    });
  }
  return {
    type: 'UnstructuredGrid',
    counts: { NumberOfPoints: points.count, NumberOfCells: cells.count },
    sections: { Points: [pointArray(points)], Cells: cells.toArrays(), CellData: data.toArrays() },
  };
}
