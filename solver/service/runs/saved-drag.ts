import { InputError } from '../../base/input-error.ts';
import { checkCase } from '../../case/parse.ts';
import type { Case } from '../../case/schema.ts';
import type { Setup } from '../../case/setup.ts';
import { GridSequence } from '../../driver/grid-sequence.ts';
import { schemeAfter } from '../../driver/retry.ts';
import { coarserDragsIn, totalDragIn } from '../../driver/wall-results.ts';
import { solvedModel } from '../../geometry/solved-model.ts';
import { createTeam, ThreadCommunicator } from '../../parallel/threads.ts';
import { resolveBoundaryLayer } from '../../plan/boundary-layer.ts';
import { findCheckpoint } from '../../results/checkpoint.ts';
import { dragPartsOf, meshDragOf } from '../../results/drag/drag-parts.ts';
import type { TotalDrag } from '../../results/drag/total-drag.ts';
import { openRunFolder, requireGeometry } from '../../results/storage/run-folder.ts';

const BEVELLED =
  'This run was made by a Kerf that thickened thin parts and bevelled edges, so its drag may lie far outside the band. Run the case again.';

/** From a run's last checkpoint, with no step taken and nothing written. `changes` replace the keys that its case gave. */
export function savedTotalDrag(
  folder: string,
  changes: Case['boundaryLayer'] = {},
): { totalDrag: TotalDrag; setup: Setup; warnings: string[] } {
  const { source, setup: stored } = openRunFolder(folder);
  const given = source.boundaryLayer;
  const boundaryLayer = {
    ...given,
    ...changes,
    base: { ...given?.base, ...changes.base },
    enabled: true,
    coupled: false,
  };
  const options = resolveBoundaryLayer(checkCase({ ...source, boundaryLayer }).boundaryLayer, stored);
  requireGeometry(folder);
  const warnings: string[] = [];
  const checkpoint = findCheckpoint(folder, (warning) => warnings.push(warning));
  if (!checkpoint) throw new InputError(`${folder} has no checkpoint, so it holds no flow. Resume the run first.`);
  if (checkpoint.hasBevelledWall) warnings.push(BEVELLED);

  const setup = { ...stored, scheme: schemeAfter(stored, checkpoint.retries ?? []) };
  const problem = { setup, model: solvedModel(setup, folder), folder };
  const { current } = new GridSequence(problem, new ThreadCommunicator(createTeam(1), 0), checkpoint);
  if (current.isPreliminary || !current.isFinished)
    warnings.push('The run has not finished, so this is the drag of an unsettled flow.');

  const now = current.measureDrag(dragPartsOf, options);
  if (!now) throw new InputError(`The run in ${folder} has no wall in its domain, and so no drag.`);
  // The coarser meshes had the stored options, and only their changes from mesh to mesh matter.
  const before = stored.boundaryLayer && current.measureDrag(meshDragOf, stored.boundaryLayer);
  const shift = before ? now.attached - before.attached : 0;
  const { attached, computed } = coarserDragsIn(checkpoint.tally);
  const coarserDrags = { attached: attached.map((drag) => drag + shift), computed };
  return { totalDrag: totalDragIn(current, now, coarserDrags), setup: { ...setup, boundaryLayer: options }, warnings };
}
