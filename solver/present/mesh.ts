import { describeBytes } from '../base/amounts.ts';
import { describeBox, sidesOf } from '../base/boxes.ts';
import { finestLevelOf, type Setup, spaceOf } from '../case/setup.ts';
import { counted, formatCount, formatDuration, formatNumber, formatSize, withPrefix, withUnit } from './format.ts';
import type { Fact } from './layout.ts';
import { describeSymmetry } from './setup.ts';

interface MeshFigures {
  cells: number;
  cutCells: number;
  fluidVolume: number;
  wallArea: number;
  solid: { volume: number; surfaceVolume: number; surfaceArea: number };
}

/** What a run will take, within a factor of two or three. */
export interface Cost {
  memoryBytes: number;
  diskBytes: number;
  frames: number;
  seconds: number;
}

const METRES = ['', 'm', 'm²', 'm³'];

export function gridFacts(setup: Setup): Fact[] {
  const { domain, dimension, refinement, symmetry } = setup;
  const sides = sidesOf(domain, dimension);
  const finest = Math.max(...sides.map((side, axis) => side / domain.cells[axis])) / 2 ** finestLevelOf(refinement);
  return [
    ['Domain', formatSize(sides)],
    ['Its corners', describeBox(domain, dimension)],
    ['Base grid', `${domain.cells.slice(0, dimension).join(' × ')} cells`],
    ['Finest cell', withPrefix(finest, 'm')],
    ...(symmetry ? [['Symmetry', describeSymmetry(setup)] as Fact] : []),
  ];
}

export function meshFacts({ cells, cutCells, fluidVolume, wallArea, solid }: MeshFigures, setup: Setup): Fact[] {
  const space = spaceOf(setup);
  const beside = (name: string, cut: number, own: number, unit: string): Fact[] =>
    own > 0 && cutCells > 0 && space > 1
      ? [[name, `${withUnit(cut, unit)}, ${formatNumber((100 * cut) / own, 3)}% of the bodies’`]]
      : [];
  return [
    ['Gas cells', formatCount(cells)],
    ['Cut cells', formatCount(cutCells)],
    ['Gas volume', withUnit(fluidVolume, METRES[space], 6)],
    ...beside('Solid volume', solid.volume, solid.surfaceVolume, METRES[space]),
    ...beside('Wall area', wallArea, solid.surfaceArea, METRES[space - 1]),
  ];
}

export const costFacts = ({ memoryBytes, diskBytes, frames, seconds }: Cost): Fact[] => [
  ['Memory', `about ${describeBytes(memoryBytes)}`],
  ['Disk', `up to about ${describeBytes(diskBytes)}, with ${counted(frames, 'frame')}`],
  ['Time to run', `roughly ${formatDuration(seconds)}`],
];
