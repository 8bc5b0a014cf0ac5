import { VARIABLES } from '../../gas/variables.ts';
import type { Aggregates } from '../../mesh/aggregates.ts';
import type { Field } from '../field.ts';
import { CoarseFlow } from './coarse-flow.ts';
import { type CoarseMesh, coarseMeshOf } from './coarse-mesh.ts';
import { FineBlock, RESTRICTED } from './fine-block.ts';

/** Enough steps for a wave to cross the aggregates, at a Courant number that forward Euler bears. */
const COARSE_STEPS = 60;
const COARSE_COURANT = 0.9;
/** The fraction of the aggregates' change that the cells are given. Round thin fins they overshoot up to threefold. */
const RELAXATION = 0.6;
/** An aggregate whose pressures differ by this fraction holds a shock, which it cannot place, and is given half as much. */
const SHOCKED = 0.5;

/**
 * Brandt's full-approximation scheme, on two meshes. Long waves take many steps to cross the cells, and few to cross the
 * aggregates, so the change that the residual makes there is given to the cells. It lasts as long as the blocks do.
 */
export class CoarseCorrection {
  private readonly field: Field;
  private readonly mesh: CoarseMesh;
  private readonly flow: CoarseFlow;
  private readonly blocks: FineBlock[];

  /** Collective. */
  constructor(field: Field, aggregates: Aggregates) {
    this.field = field;
    this.mesh = coarseMeshOf(field, aggregates);
    this.flow = new CoarseFlow(field, this.mesh);
    this.blocks = field
      .ownBlocks()
      .map((block) => new FineBlock(field, block, aggregates.of(block), this.mesh.firstOf.get(block) as number));
  }

  /** Collective. Takes the residual that the blocks hold, and clears it. */
  apply(): void {
    const { flow, mesh } = this;
    const [states, gains] = [0, 1].map(() => new Float64Array(VARIABLES * mesh.count));
    const [least, greatest] = [0, 1].map(() => new Float64Array(mesh.count));
    for (const records of this.field.communicator.gather(this.restricted())) {
      for (let start = 0; start < records.length; start += RESTRICTED.width) {
        const n = records[start + RESTRICTED.number];
        least[n] = records[start + RESTRICTED.leastPressure];
        greatest[n] = records[start + RESTRICTED.greatestPressure];
        for (let k = 0; k < VARIABLES; k++) {
          states[VARIABLES * n + k] = records[start + RESTRICTED.state + k];
          gains[VARIABLES * n + k] = records[start + RESTRICTED.gain + k];
        }
      }
    }
    const changes = this.smoothed(
      flow.changesFor(states, gains, COARSE_STEPS, COARSE_COURANT),
      this.smoothnessOf(least, greatest),
    );
    for (const block of this.blocks) block.correct(changes);
  }

  release(): void {
    this.flow.release();
  }

  private restricted(): Float64Array {
    const records = new Float64Array(RESTRICTED.width * this.blocks.reduce((sum, { count }) => sum + count, 0));
    let start = 0;
    for (const block of this.blocks) {
      block.restrict(records, start);
      start += RESTRICTED.width * block.count;
    }
    return records;
  }

  /** From 1 in smooth flow to 0 at a shock, by the range of each aggregate's pressures and its jumps to its neighbours. */
  private smoothnessOf(least: Float64Array, greatest: Float64Array): Float64Array {
    const ratios = greatest.map((pressure, n) => pressure / least[n]);
    for (const { from, to } of this.mesh.faces) {
      if (to < 0) continue;
      const ratio = (least[from] + greatest[from]) / (least[to] + greatest[to]);
      for (const n of [from, to]) ratios[n] = Math.max(ratios[n], ratio, 1 / ratio);
    }
    return ratios.map((ratio) => 1 / (1 + ((ratio - 1) / SHOCKED) ** 2));
  }

  /** Half its own and half its neighbours'. The aggregates answer a chequered residual too strongly, and it would grow. */
  private smoothed(changes: Float64Array, weights: Float64Array): Float64Array {
    const sums = new Float64Array(changes.length);
    const areas = new Float64Array(this.mesh.count);
    for (const { from, to, area } of this.mesh.faces) {
      if (to < 0) continue;
      areas[from] += area;
      areas[to] += area;
      for (let k = 0; k < VARIABLES; k++) {
        sums[VARIABLES * from + k] += area * weights[to] * changes[VARIABLES * to + k];
        sums[VARIABLES * to + k] += area * weights[from] * changes[VARIABLES * from + k];
      }
    }
    return changes.map((own, place) => {
      const n = Math.floor(place / VARIABLES);
      return (RELAXATION * weights[n] * (own + sums[place] / (areas[n] || 1))) / 2;
    });
  }
}
