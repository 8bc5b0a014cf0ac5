import type { BlockPlace, Grid } from '../mesh/grid.ts';

/** One leaf block of a frame. Blocks wholly inside a body are absent. */
export interface FrameBlock extends BlockPlace {
  /**
   * Density, three velocities and pressure, one whole `blockShape` after another, x fastest. NaN in solid cells and
   * where the block overhangs the domain.
   */
  values: Float32Array;
  /** Only near the wall: the signed distance at the block's `vertexShape` vertices, x fastest. */
  distances?: Float64Array;
}

/** The flow at one moment, for looking at. Live runs, mesh previews and saved runs all give this. */
export interface Frame {
  grid: Grid;
  time: number;
  step: number;
  blocks: FrameBlock[];
}

/** A frame on its way to disk. Each block's values may last only until the next block is taken. */
export interface PassingFrame extends Omit<Frame, 'blocks'> {
  blocks: Iterable<FrameBlock> & { length: number };
}
