import type { Dimension } from '../base/vector.ts';
import { DEFAULT_QUALITY, type Quality } from '../case/defaults.ts';

export interface Preset {
  /** About how many cells the wall cuts. This sets the finest spacing for a body of any shape. */
  cutCells: number;
  /** The finest cells are never larger than those of a uniform grid of this many. */
  uniformCells: number;
  /** The base grid is coarsened by halves until it is about to have fewer than this. */
  baseCells: number;
  /** The most leaf cells that refinement may make. */
  budget: number;
  /** How far the force may still vary when a run counts as steady. */
  tolerance: number;
  /** How many times smaller than Draft's the cells round a body in a steady stream are. */
  fineness: number;
}

const PRESETS: Record<Dimension, Record<Quality, Omit<Preset, 'tolerance' | 'fineness'>>> = {
  1: {
    draft: { cutCells: 0, uniformCells: 512, baseCells: 512, budget: 1e6 },
    standard: { cutCells: 0, uniformCells: 2048, baseCells: 2048, budget: 1e6 },
    fine: { cutCells: 0, uniformCells: 8192, baseCells: 8192, budget: 1e6 },
  },
  2: {
    draft: { cutCells: 500, uniformCells: 256 ** 2, baseCells: 64 ** 2, budget: 500e3 },
    standard: { cutCells: 1000, uniformCells: 512 ** 2, baseCells: 96 ** 2, budget: 1.5e6 },
    fine: { cutCells: 2400, uniformCells: 1280 ** 2, baseCells: 128 ** 2, budget: 6e6 },
  },
  3: {
    draft: { cutCells: 7000, uniformCells: 80 ** 3, baseCells: 22 ** 3, budget: 1.5e6 },
    standard: { cutCells: 24_000, uniformCells: 144 ** 3, baseCells: 28 ** 3, budget: 6e6 },
    fine: { cutCells: 80_000, uniformCells: 256 ** 3, baseCells: 36 ** 3, budget: 24e6 },
  },
};

const TOLERANCES: Record<Quality, number> = { draft: 0.01, standard: 0.005, fine: 0.002 };
const FINENESS: Record<Quality, number> = { draft: 1, standard: 2, fine: 3.5 };

export const presetOf = (quality: Quality = DEFAULT_QUALITY, dimension: Dimension): Preset => ({
  ...PRESETS[dimension][quality],
  tolerance: TOLERANCES[quality],
  fineness: FINENESS[quality],
});
