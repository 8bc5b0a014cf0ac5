import type { Setup } from '../case/setup.ts';
import { loadModel, type Model } from './model.ts';
import type { Repairer } from './repaired-file.ts';
import { wettedModel } from './wetted/wetted.ts';

/** The bodies as they are solved: read, repaired, placed and, in a stream, reduced to their outside. */
export function solvedModel(
  { bodies, dimension, wetting }: Pick<Setup, 'bodies' | 'dimension' | 'wetting'>,
  folder: string,
  repair?: Repairer,
): Model {
  const model = loadModel(bodies, dimension, folder, repair);
  return wetting ? wettedModel(model, wetting) : model;
}
