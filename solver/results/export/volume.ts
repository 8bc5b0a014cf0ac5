import { add, product, type Vec3 } from '../../base/vector.ts';
import { facesOfPart } from '../../geometry/cutting/convex-parts.ts';
import type { Polygon } from '../../geometry/cutting/convex-polygon.ts';
import { unpackWalls } from '../../geometry/cutting/packed-walls.ts';
import { cornerPosition } from '../../geometry/cutting/piece.ts';
import { flatten } from '../../mesh/tree/nodes.ts';
import { type CutCell, forEachIndex, type Leaf } from '../frame-tree.ts';
import { PointSet, withoutRepeats } from '../pictures/builders.ts';
import { cutCellsAt, holdsGas, partsOf, positionsIn } from '../pictures/cell-shapes.ts';
import { sectionsOf } from '../pictures/cut-sections.ts';
import type { FlowView } from '../pictures/flow-view.ts';
import { CellData } from './cell-data.ts';
import { CellList, pointArray, VTK } from './cell-list.ts';
import { shellOf } from './shell.ts';
import type { Dataset } from './vtk-file.ts';

const WHOLE_TYPES = { 1: VTK.line, 2: VTK.quad, 3: VTK.hexahedron };
/** VTK's order of a hexahedron's corners. A quad has the first four, and a line the first two. */
const CORNERS = [0, 1, 3, 2, 4, 5, 7, 6].map(cornerPosition);
/** In cells. The faces of a part find their common corners by different sums, which agree once they are rounded to this. */
const GRAIN = 2 ** -24;

/**
 * The gas: a hexahedron for each whole cell and a polyhedron for each piece of a cut one, or several convex ones where
 * its walls make no single shell. A 2D case has polygons.
 */
export function volumeOf(view: FlowView): Dataset {
  const { tree } = view;
  const { grid } = tree;
  const { dimension } = grid;
  const cells = new CellList();
  const points = new PointSet();
  const data = new CellData(view, tree.leaves.length * product(grid.blockShape));
  const vertices = add(grid.blockShape, [1, 1, 1]);
  const pointAtVertex = new Int32Array(product(vertices));
  const wholeCorners = CORNERS.slice(0, 2 ** dimension);

  const weld = (leaf: Leaf, at: Vec3): number => points.weld(tree.positionOf(leaf, at).fill(0, dimension));

  const addCutCell = (cutCell: CutCell): void => {
    const { leaf, cell } = cutCell;
    const rounded = (at: Vec3): Vec3 => at.map((place) => Math.round(place / GRAIN) * GRAIN) as Vec3;
    const idsOf = (polygon: Polygon): number[] =>
      withoutRepeats(positionsIn(cutCell, polygon).map((at) => weld(leaf, rounded(at))));
    const shell = shellOf(unpackWalls(cutCell.walls));
    if (dimension === 3) {
      for (const polyhedron of shell ? [shell] : partsOf(cutCell).map(facesOfPart)) {
        const faces = polyhedron.map(idsOf).filter(({ length }) => length > 2);
        if (faces.length < 4) continue;
        cells.addPolyhedron(faces);
        data.add(leaf, cell);
      }
      return;
    }
    const tops = shell?.filter((polygon) => polygon.every((point) => point[2] === 1));
    for (const ids of (tops ?? sectionsOf(cutCell)).map(idsOf)) {
      if (ids.length <= dimension) continue;
      cells.add(dimension === 2 ? VTK.polygon : VTK.line, ids);
      data.add(leaf, cell);
    }
  };

  for (const leaf of tree.leaves) {
    pointAtVertex.fill(-1);
    const vertexAt = (vertex: Vec3): number => {
      const offset = flatten(vertex, vertices);
      if (pointAtVertex[offset] < 0) pointAtVertex[offset] = weld(leaf, vertex);
      return pointAtVertex[offset];
    };
    forEachIndex(leaf.extent, (cell) => {
      const pieces = cutCellsAt(grid, leaf, cell);
      if (pieces) return pieces.forEach(addCutCell);
      if (!holdsGas(grid, leaf, cell)) return;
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
