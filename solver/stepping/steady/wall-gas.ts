import { AXES, dot, subtract, type Vec3 } from '../../base/vector.ts';
import { mirrorSidesOf } from '../../case/setup.ts';
import { STATE_BYTES } from '../../kernels/block-layout.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { Address } from '../../kernels/kernels.ts';
import type { Cell } from '../../mesh/mesh.ts';
import { risesTo } from '../../mesh/wall/quadratic-fit.ts';
import { isMirroredAlong, type Nearby, seenFrom, surroundingsOf } from '../../mesh/wall/surroundings.ts';
import { BoundaryImages } from '../cut-cell/boundary-images.ts';
import type { Field } from '../field.ts';
import { RemoteCells } from '../remote-cells.ts';
import { PairTable } from './pair-table.ts';

/** A place in a cell's unit cube where its gas is wanted. The limiter watches those on faces. */
export interface Point {
  at: Vec3;
  isOnFace: boolean;
}

/** In cells: how far a cell's own gas lies from its centroid. */
const OWN_REACH = 0.5;

/** The gas near one rank's wall: that of the cells themselves, and that at points within them. */
export class WallGas {
  private readonly field: Field;
  private readonly arena: Arena;
  private readonly mirrorSides: boolean[];
  private readonly remoteCells: RemoteCells;
  private readonly images: BoundaryImages;
  private readonly members: PairTable<'readMembers'>;
  private readonly lines: PairTable<'reconstructLines'>;
  private readonly fits: PairTable<'reconstructPoints'>;
  /** By the mirrors that each is seen in, and then by its cell. */
  private readonly known: Map<Address, Address>[] = [];

  constructor(field: Field, arena: Arena) {
    const { kernels } = field;
    this.field = field;
    this.arena = arena;
    this.mirrorSides = mirrorSidesOf(field.setup);
    this.remoteCells = new RemoteCells(field, arena);
    this.images = new BoundaryImages(field, this.remoteCells);
    this.members = new PairTable(kernels, arena, kernels.MEMBERS_BYTES.value, 'readMembers');
    this.lines = new PairTable(kernels, arena, kernels.LINES_BYTES.value, 'reconstructLines');
    this.fits = new PairTable(kernels, arena, 2 * kernels.FIT_BYTES.value, 'reconstructPoints');
  }

  of(cell: Cell, mirrors = 0): Address {
    return this.memberAt(this.remoteCells.addressOf(cell), { cell, mirrors });
  }

  /** Of the ghost beyond a side of the domain. */
  beyond(cell: Cell, side: number): Address {
    return this.memberAt(this.images.ghostOf(this.remoteCells.addressOf(cell), side), { cell, mirrors: 0 });
  }

  /** At the face of a regular cell that lies between `far` and a cut cell, whose middle has the gas at `centre`. */
  alongLine(far: Nearby, cell: Cell, centre: Address): Address {
    const { kernels } = this.field;
    const [farGas, gas] = [this.of(far.cell, far.mirrors), this.of(cell)];
    return this.lines.add((table, n) => {
      kernels.defineLine(table, n, farGas, gas, centre);
      return kernels.lineGasOf(table, n);
    });
  }

  /** At each of some points of a cell, from a parabola that is fitted to the cells round it. */
  at(cell: Cell, points: readonly Point[]): Address[] {
    const { kernels, mesh, heap } = this.field;
    const { centroid } = cell.shape;
    const near = surroundingsOf(mesh, cell, this.mirrorSides).slice(0, kernels.MOST_NEIGHBOURS.value);
    const samples = near.map((each) => {
      const at = subtract(seenFrom(mesh, cell, each, each.cell.shape.centroid), centroid);
      return { at, weight: each.cell.shape.volumeFraction / (OWN_REACH ** 2 + dot(at, at)) ** 2 };
    });
    const rises = risesTo(
      points.map(({ at }) => subtract(at, centroid)),
      samples,
      mesh.grid.dimension,
    );

    const pairs = Math.ceil(points.length / 2);
    const neighbourGas = near.slice(1).map((each) => this.of(each.cell, each.mirrors));
    const neighbours = this.arena.allocate(4 * neighbourGas.length);
    const weights = this.arena.filled(16 * pairs * near.length, 0);
    const states = this.arena.allocate(pairs * STATE_BYTES);
    heap.words.set(neighbourGas, neighbours / 4);
    points.forEach(({ isOnFace }, index) => {
      const first = weights / 8 + 2 * (index >> 1) * near.length + (index & 1);
      heap.doubles[first] = Number(isOnFace);
      for (let n = 1; n < near.length; n++) heap.doubles[first + 2 * n] = rises[index * near.length + n];
    });
    const gas = this.of(cell);
    this.fits.add((table, n) => {
      kernels.defineFit(table, n, gas, neighbours, neighbourGas.length, weights, states, pairs);
      return 0;
    });
    return points.map((_, index) => states + (index >> 1) * STATE_BYTES + 8 * (index & 1));
  }

  /** Collective, once all the gas has been asked for. */
  connect(): void {
    this.remoteCells.connect();
  }

  /** Collective. Leaves axis 0 selected. */
  find(): void {
    this.remoteCells.refresh();
    this.images.fill();
    this.field.kernels.selectAxis(0);
    this.members.run();
    this.fits.run();
    this.lines.run();
  }

  private memberAt(address: Address, seen: Nearby): Address {
    const { kernels } = this.field;
    this.known[seen.mirrors] ??= new Map();
    const known = this.known[seen.mirrors].get(address);
    if (known !== undefined) return known;
    const [x, y, z] = AXES.map((axis) => (isMirroredAlong(seen, axis) ? -1 : 1));
    const gas = this.members.add((table, n) => {
      kernels.defineMember(table, n, address, x, y, z);
      return kernels.memberGasOf(table, n);
    });
    this.known[seen.mirrors].set(address, gas);
    return gas;
  }
}
