import { longestSide, unionOf } from '../../base/boxes.ts';
import type { Vec3 } from '../../base/vector.ts';
import type { Units } from '../../case/schema.ts';
import { likelyUnitsOf } from '../../case/units.ts';
import { noseOf, rotationFor } from '../../geometry/airframe.ts';
import { loadModel } from '../../geometry/model.ts';
import { RepairedFiles } from '../../geometry/repaired-file.ts';

/** How to place files that come together, which are taken for the parts of one thing. */
export interface Proposal {
  /** For each file, unless it states its own. */
  units: (Units | undefined)[];
  /** Of a long, round body: where its nose points, such as "+z", and the turn that faces it into the stream. */
  nose?: { along: string; rotate: Vec3; isSure: boolean };
}

export function proposalFor(paths: string[], files = new RepairedFiles()): Proposal {
  const bodies = paths.map((file) => ({ type: 'stl' as const, file }));
  const model = loadModel(bodies, 3, '.', files.repair);
  const isStated = bodies.map((body) => files.repair(body, '.').unit !== undefined);
  const size = longestSide(unionOf(model.bodies.map(({ bounds }) => bounds)), 3);
  const nose = noseOf(model);
  return {
    units: isStated.map((stated) => (stated ? undefined : likelyUnitsOf(size))),
    ...(nose && {
      nose: {
        along: `${nose.sign > 0 ? '+' : '−'}${'xyz'[nose.axis]}`,
        rotate: rotationFor(nose),
        isSure: nose.isSure,
      },
    }),
  };
}
