import type { Axis } from '../../base/vector.ts';
import type { Address } from '../../kernels/kernels.ts';
import { indexAcross } from '../../mesh/wall/adjacency.ts';
import type { WallContext } from './face-table.ts';

/** Where a periodic domain ends on a cut, as in the paper's advection tests. */
export type OpenEdge = [left: Address, right: Address, wallFlux: Address];

export function openEdgesOf({ field, level, facets, remoteCells }: WallContext, axis: Axis): OpenEdge[] {
  if (field.setup.domain.edgeFraction === 1) return [];
  return facets.records.flatMap(({ cell }, record): OpenEdge[] => {
    const side = cell?.shape.apertures.slice(2 * axis, 2 * axis + 2).indexOf(0) ?? -1;
    const at = cell && side >= 0 && indexAcross(field.mesh.tree, cell, 2 * axis + side);
    if (!at) return [];
    const [own, partner] = [cell, field.mesh.cellsAt(level, at)[0]].map((each) => remoteCells.addressOf(each));
    return [side === 0 ? [partner, own, facets.wallFluxOf(record)] : [own, partner, facets.wallFluxOf(record)]];
  });
}
