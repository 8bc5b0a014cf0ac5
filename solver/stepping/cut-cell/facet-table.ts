import { norm, scaled, type Vec3 } from '../../base/vector.ts';
import { mirrorSidesOf } from '../../case/setup.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import type { Cell } from '../../mesh/mesh.ts';
import { wallResponseOf } from '../../mesh/wall/cracks.ts';
import type { Facet } from '../../mesh/wall/cut-shape.ts';
import { facetBeside, isSmallObstacle } from '../../mesh/wall/wrapped-edges.ts';
import type { Field } from '../field.ts';
import type { RemoteCells } from '../remote-cells.ts';

/** What one lane of the pairs works on. A spare lane has no cell, and a whole cell has one record with no facet. */
export interface FacetRecord {
  address: Address;
  cell?: Cell;
  facet?: Facet;
}

/**
 * The wall facets that one level of a rank needs, in the kernels' memory. The first facet of each of its own cells comes
 * first, in the cells' order. Their other facets follow, and then those of the cells that they meet.
 */
export class FacetTable {
  readonly pairs: Address;
  readonly records: FacetRecord[] = [];
  /** Up to the last of the own cells' facets. */
  readonly ownCount: number;
  private readonly field: Field;
  private readonly remoteCells: RemoteCells;
  private readonly numbers = new Map<number, number[]>();

  constructor(field: Field, arena: Arena, remoteCells: RemoteCells, own: readonly Cell[], others: readonly Cell[]) {
    this.field = field;
    this.remoteCells = remoteCells;
    for (const cell of own) this.add(cell, 0, 1);
    this.fillLastPair();
    for (const cell of own) this.add(cell, 1, cell.shape.facets.length);
    this.fillLastPair();
    this.ownCount = this.count;
    for (const cell of others) if (!this.numbers.has(cell.id)) this.add(cell, 0, Math.max(1, cell.shape.facets.length));
    this.fillLastPair();

    this.pairs = arena.allocate((this.count / 2) * field.kernels.CUT_PAIR_BYTES.value);
    const mirrorSides = mirrorSidesOf(field.setup);
    this.records.forEach(({ address, cell, facet }, n) => {
      const vector: Vec3 = cell && facet ? field.mesh.wallVector(cell, facet) : [0, 0, 0];
      const normal = scaled(vector, norm(vector) > 0 ? 1 / norm(vector) : 0);
      const response = cell ? wallResponseOf(field.mesh, cell, mirrorSides) : 1;
      field.kernels.defineCutCell(this.pairs, n, address, cell?.shape.volumeFraction ?? 1, response, ...normal);
      field.kernels.markEdge(this.pairs, n, !!cell && !!facet && isSmallObstacle(cell.shape, facet));
    });
  }

  get count(): number {
    return this.records.length;
  }

  /** In the order of the cell's facets. */
  recordsOf(cell: Cell): number[] {
    return this.numbers.get(cell.id) as number[];
  }

  /** The own records whose pressure is measured at another record. */
  standIns(): [record: number, standIn: number][] {
    return this.records.slice(0, this.ownCount).flatMap(({ cell, facet }, record): [number, number][] => {
      const beside = cell && facet && facetBeside(this.field.mesh, cell, facet);
      return beside ? [[record, this.recordsOf(beside.cell)[beside.number]]] : [];
    });
  }

  wallFluxOf(record: number): Address {
    return this.field.kernels.wallFluxOf(this.pairs, record) >>> 0;
  }

  /** The facets that stand over a face, with their shares of its shadow. If none does, any wall flux will serve. */
  shieldersOf(cell: Cell, face: number): { record: number; share: number }[] {
    const records = this.recordsOf(cell);
    for (const sign of records.length === 1 ? [] : face & 1 ? [-1, 1] : [1, -1]) {
      const shadows = cell.shape.facets.map(({ vector }) => Math.max(0, sign * vector[face >> 1]));
      const total = shadows.reduce((sum, shadow) => sum + shadow);
      if (total > 0)
        return records.flatMap((record, n) => (shadows[n] > 0 ? { record, share: shadows[n] / total } : []));
    }
    return [{ record: records[0], share: 1 }];
  }

  private add(cell: Cell, from: number, to: number): void {
    const numbers = this.numbers.get(cell.id) ?? [];
    this.numbers.set(cell.id, numbers);
    for (let n = from; n < to; n++) {
      numbers.push(
        this.records.push({ address: this.remoteCells.addressOf(cell), cell, facet: cell.shape.facets[n] }) - 1,
      );
    }
  }

  /** A spare lane works on a cell of its own, which nothing reads. */
  private fillLastPair(): void {
    if (this.count % 2 === 0) return;
    const address = this.remoteCells.spareCell();
    this.field.writeGas(address, { density: Number.NaN, velocity: [0, 0, 0], pressure: Number.NaN });
    this.records.push({ address });
  }
}
