import { longestSide, unionOf } from '../../base/boxes.ts';
import type { Vec3 } from '../../base/vector.ts';
import type { Units } from '../../case/schema.ts';
import { likelyUnitsOf } from '../../case/units.ts';
import { type Nose, rotationFor } from '../../geometry/airframe.ts';
import { loadModel } from '../../geometry/model.ts';
import { type Wing, wingOf } from '../../geometry/planform.ts';
import { type Recognised, recognised } from '../../geometry/recognise.ts';
import { type FileBody, RepairedFiles } from '../../geometry/repaired-file.ts';

/** How to place files that come together, which are taken for the parts of one thing. */
export interface Proposal extends Partial<Pick<Recognised, 'kind' | 'root'>> {
  /** For each file, unless it states its own. */
  units: (Units | undefined)[];
  /** Where its nose points, such as "+z", and the turn that faces it into the stream. */
  nose?: { along: string; rotate: Vec3; isSure: boolean };
  /** Of a capsule, whose `nose` is its wide end: the turn that puts its narrow end first. */
  reversed?: Vec3;
  /** In those units. */
  wing?: Wing;
}

const describeDirection = ({ axis, sign }: Nose): string => `${sign > 0 ? '+' : '−'}${'xyz'[axis]}`;

/** Another program's enclosure is looked through, unless it is plainly itself the thing that flies. */
function bodiesIn(paths: string[], files: RepairedFiles, exclude: string[]): FileBody[] {
  const bodies = paths.map((file): FileBody => ({ type: 'stl', file, exclude }));
  const enclosures = bodies.map((body) => files.repair(body, '.').enclosure ?? []);
  if (enclosures.flat().length === 0 || recognised(loadModel(bodies, 3, '.', files.repair))?.nose.isSure) return bodies;
  return bodies.map((body, n) => ({ ...body, exclude: [...exclude, ...enclosures[n]] }));
}

export function proposalFor(paths: string[], files = new RepairedFiles(), exclude: string[] = []): Proposal {
  const bodies = bodiesIn(paths, files, exclude);
  const model = loadModel(bodies, 3, '.', files.repair);
  const size = longestSide(unionOf(model.bodies.map(({ bounds }) => bounds)), 3);
  const units = bodies.map((body) => (files.repair(body, '.').unit === undefined ? likelyUnitsOf(size) : undefined));
  const found = recognised(model);
  if (!found) return { units };
  const { kind, nose, rotate, root } = found;
  const placed = (): FileBody[] => bodies.map((body, n) => ({ ...body, units: units[n], rotate }));
  return {
    units,
    kind,
    nose: { along: describeDirection(nose), rotate, isSure: nose.isSure },
    ...(root && { root }),
    ...(kind === 'capsule' && { reversed: rotationFor({ ...nose, sign: nose.sign > 0 ? -1 : 1 }) }),
    ...(kind === 'wing' && { wing: wingOf(loadModel(placed(), 3, '.', files.repair), root) }),
  };
}
