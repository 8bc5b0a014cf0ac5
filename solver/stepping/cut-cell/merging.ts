import { addTo } from '../../geometry/repair/matching.ts';
import { CallList } from '../../kernels/call-list.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Cell } from '../../mesh/mesh.ts';
import type { Block } from '../../mesh/tree/block-tree.ts';
import { gatherRecords } from '../../parallel/communicator.ts';
import type { Field } from '../field.ts';
import { countOverlaps, Mixing } from '../mixing.ts';
import { RemoteCells } from '../remote-cells.ts';

/** Collective. The ids of the cells in every rank's neighbourhoods, in the order of their first cells. */
function gatherNeighbourhoods({ communicator }: Field, own: readonly Cell[][]): number[][] {
  const memberships = own.flatMap((cells) => cells.flatMap(({ id }) => [cells[0].id, id]));
  const bySeed = new Map<number, number[]>();
  for (const [seed, id] of gatherRecords(communicator, memberships, 2)) addTo(bySeed, seed, id);
  return [...bySeed.values()];
}

/** The paper's correction after a sweep: cells that no flux can keep stable mix with their neighbours. */
export class Merging {
  private readonly remoteCells: RemoteCells;
  private readonly mixing: Mixing;
  private readonly blocks = new Set<Block>();
  private readonly marking: CallList<'markChanged'>;
  private readonly isNeeded: boolean;

  /** Collective. Each of this rank's `own` neighbourhoods starts with another of its cells. */
  constructor(field: Field, arena: Arena, own: readonly Cell[][]) {
    const { mesh } = field;
    const neighbourhoods = gatherNeighbourhoods(field, own);
    const isOwn = (id: number): boolean => mesh.ownerOfCell(id) === field.communicator.rank;
    const ours = neighbourhoods.filter((ids) => ids.some(isOwn)).map((ids) => ids.map((id) => mesh.cellWithId(id)));
    for (const { block } of ours.flat()) if (field.owns(block)) this.blocks.add(block);
    this.marking = new CallList(field.kernels, 'markChanged');
    for (const { address } of this.blocks) this.marking.add(address);

    this.isNeeded = neighbourhoods.length > 0;
    this.remoteCells = new RemoteCells(field, arena);
    this.mixing = new Mixing(field, this.remoteCells, ours, countOverlaps(neighbourhoods));
    this.remoteCells.connect();
  }

  /** Collective. Adds the blocks that it changes to `suspects`. */
  apply(suspects: Set<Block>): void {
    if (!this.isNeeded) return;
    this.remoteCells.refresh();
    this.mixing.findMeans();
    this.mixing.applyMeans();
    this.marking.run();
    for (const block of this.blocks) suspects.add(block);
  }
}
