import { add, norm, type Vec3 } from '../../base/vector.ts';
import type { Aggregates } from '../../mesh/aggregates.ts';
import type { Block } from '../../mesh/tree/block-tree.ts';
import { patchOf } from '../../mesh/wall/wall-conditions.ts';
import { gatherRecords } from '../../parallel/communicator.ts';
import type { Field } from '../field.ts';

/** The aggregates of all ranks, numbered block by block. Every rank has the whole of it. */
export interface CoarseMesh {
  count: number;
  firstOf: Map<Block, number>;
  /** `to` is −1 at a side of the domain. */
  faces: { from: number; face: number; to: number; area: number }[];
  /** A·n into the solid, of the wall in an aggregate that faces one way. `patch` is −1 for a plain wall. */
  facets: { of: number; patch: number; vector: Vec3 }[];
}

/** As records of the aggregate, the patch and the vector. */
function facetsIn({ mesh, setup }: Field, block: Block, ofSlot: Int32Array, first: number): number[] {
  const sums = new Map<string, [number, number, ...Vec3]>();
  for (const cell of mesh.cutCellsIn(block)) {
    for (const facet of cell.shape.facets) {
      const vector = mesh.wallVector(cell, facet);
      const axis = vector.map(Math.abs).indexOf(Math.max(...vector.map(Math.abs)));
      const [aggregate, patch] = [first + ofSlot[cell.slot], patchOf(mesh, cell, facet, setup)];
      const key = `${aggregate} ${patch} ${axis} ${vector[axis] > 0}`;
      const [, , ...sum] = sums.get(key) ?? [0, 0, 0, 0, 0];
      if (norm(vector) > 0) sums.set(key, [aggregate, patch, ...add(sum, vector)]);
    }
  }
  return [...sums.values()].flat();
}

/** Collective. */
export function coarseMeshOf(field: Field, aggregates: Aggregates): CoarseMesh {
  const blocks = field.mesh.tree.allBlocks();
  const firstOf = new Map<Block, number>();
  let count = 0;
  field
    .gatherByBlock(blocks, 1, (block) => [aggregates.of(block).count])
    .forEach((own, n) => {
      firstOf.set(blocks[n], count);
      count += own;
    });
  const numberOf = (block: Block, number: number): number => (firstOf.get(block) as number) + number;
  const own = field.ownBlocks();
  const faces = own.flatMap((block) =>
    aggregates
      .facesOf(block)
      .flatMap(({ from, face, to, area }) => [
        numberOf(block, from),
        face,
        to ? numberOf(to.block, to.number) : -1,
        area,
      ]),
  );
  const facets = own.flatMap((block) => facetsIn(field, block, aggregates.of(block).ofSlot, numberOf(block, 0)));
  return {
    count,
    firstOf,
    faces: gatherRecords(field.communicator, faces, 4).map(([from, face, to, area]) => ({ from, face, to, area })),
    facets: gatherRecords(field.communicator, facets, 5).map(([of, patch, x, y, z]) => ({
      of,
      patch,
      vector: [x, y, z],
    })),
  };
}
