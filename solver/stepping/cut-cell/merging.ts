import type { Arena } from '../../kernels/heap.ts';
import type { Block } from '../../mesh/block-tree.ts';
import { type CutFace, needsMerging } from '../../mesh/cut-faces.ts';
import type { Cell } from '../../mesh/mesh.ts';
import { gatherRecords } from '../../parallel/communicator.ts';
import type { Field } from '../field.ts';
import { countOverlaps, Mixing } from '../mixing.ts';
import { RemoteCells } from '../remote-cells.ts';

/** Collective. The ids of the cells in every rank's neighbourhoods, in the order of their faces. */
function gatherNeighbourhoods(field: Field, faces: readonly CutFace[]): number[][] {
  const memberships: number[] = [];
  for (const face of faces) {
    const cells = face.sides.flatMap((cell) => cell ?? []);
    if (!field.owns(cells[0].block) || !needsMerging(face)) continue;
    const faceId = 2 * cells[0].id + (face.sides[0] ? 1 : 0);
    for (const { id } of field.mesh.widen(cells)) memberships.push(faceId, id);
  }
  const byFace = new Map<number, number[]>();
  for (const [faceId, id] of gatherRecords(field.communicator, memberships, 2)) {
    byFace.set(faceId, [...(byFace.get(faceId) ?? []), id]);
  }
  return [...byFace.values()];
}

/** The paper's correction after a sweep: the cells at a face that the wall encloses mix with their neighbours. */
export class Merging {
  private readonly remoteCells: RemoteCells;
  private readonly mixing: Mixing;
  private readonly blocks = new Set<Block>();
  private readonly isNeeded: boolean;

  /** Collective. `faces` are this rank's on one axis. */
  constructor(field: Field, arena: Arena, faces: readonly CutFace[]) {
    const { mesh } = field;
    const level = mesh.grid.finestLevel;
    const neighbourhoods = gatherNeighbourhoods(field, faces);
    const isOwn = (id: number): boolean => mesh.ownerOfCell(level, id) === field.communicator.rank;
    const cellsOf = (ids: number[]): Cell[] => ids.flatMap((id) => mesh.cellWithId(level, id) ?? []);
    const ours = neighbourhoods.filter((ids) => ids.some(isOwn)).map(cellsOf);
    for (const { block } of ours.flat()) if (field.owns(block)) this.blocks.add(block);

    this.isNeeded = neighbourhoods.length > 0;
    this.remoteCells = new RemoteCells(field, arena, level);
    this.mixing = new Mixing(field, this.remoteCells, ours, countOverlaps(neighbourhoods));
    this.remoteCells.connect();
  }

  /** Collective. Adds the blocks that it changes to `suspects`. */
  apply(suspects: Set<Block>): void {
    if (!this.isNeeded) return;
    this.remoteCells.refresh();
    this.mixing.findMeans();
    this.mixing.applyMeans();
    for (const block of this.blocks) suspects.add(block);
  }
}
