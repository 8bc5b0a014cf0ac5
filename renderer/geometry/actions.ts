import type { Vec3 } from '../../solver/base/vector.ts';
import type { Body, Units } from '../../solver/case/schema.ts';
import { stemOf, withUnit } from '../../solver/present/format.ts';
import type { Proposal } from '../../solver/service/window/protocol.ts';
import { showCase } from '../case/show.ts';
import { BLANK_CASE, edit, useDocument } from '../case/store.ts';
import { suitFlowToBodies } from '../flow/actions.ts';
import { call } from '../host/client.ts';
import { host } from '../host/current.ts';
import { attempt, dismissNotice, notify } from '../shell/notices.ts';
import { setView } from '../viewer/store.ts';
import { AEROFOIL_ENDINGS, endingOf } from './formats.ts';
import { setWall } from './Surroundings.tsx';
import { useGeometry } from './store.ts';

export function addBodies(added: Body[], changes: Record<string, unknown> = {}): void {
  const { bodies = [] } = useDocument.getState().source;
  edit({ bodies: [...bodies, ...added], ...changes });
  void suitFlowToBodies();
  setView({ stage: 'Geometry' });
  useGeometry.setState({ selectedBody: bodies.length });
}

/** The ending says which reader to try first, and whose complaint to show. The content decides. */
async function bodyFrom(file: string): Promise<{ type: 'stl' | 'aerofoil'; file: string }> {
  async function readAs(type: 'stl' | 'aerofoil') {
    await call('measureFile', { type, file });
    return { type, file };
  }
  if (!AEROFOIL_ENDINGS.includes(endingOf(file))) return readAs('stl');
  return readAs('aerofoil').catch((complaint) => readAs('stl').catch(() => Promise.reject(complaint)));
}

const BASES = { rocket: 'diameter', wing: 'wing', capsule: undefined } as const;

/** Says what was made of the import, and asks what its shape cannot tell. */
function announce({ kind, nose, reversed, root, wing }: Proposal, count: number): void {
  if (!nose) return;
  const turnTo = (rotate: Vec3) => (): void => {
    edit(
      Object.fromEntries(
        Array.from({ length: count }, (_, n) => [`bodies.${n}.rotate`, rotate.some(Boolean) ? rotate : undefined]),
      ),
    );
    dismissNotice();
  };
  if (kind === 'capsule' && reversed) {
    const remedies = [
      { label: 'Wide end first', act: turnTo(nose.rotate) },
      { label: 'Narrow end first', act: turnTo(reversed) },
    ];
    notify('info', 'This looks like a capsule. Which way does it fly?', { stays: true, remedies });
    return;
  }
  if (!nose.isSure) {
    const question =
      'Which end is the nose? If it does not face the arrows, click the way that it points, under Placement.';
    notify('warning', question, { stays: true });
    return;
  }
  const sentences = [
    nose.rotate.some(Boolean) && `The nose pointed along ${nose.along}, so the body was turned to face the stream.`,
    wing &&
      `Its wing has an area of ${withUnit(wing.area, 'm²')} and a mean chord of ${withUnit(wing.meanChord, 'm')}, which divide the coefficients.`,
    root && 'It looks like a half model.',
  ].filter(Boolean);
  const mirror = (): void => {
    if (root) setWall(root, true);
    dismissNotice();
  };
  const offer = root && { stays: true, remedies: [{ label: 'Mirror it at the root', act: mirror }] };
  if (sentences.length > 0) notify('info', sentences.join(' '), offer);
}

/** Each file is read first, so that a bad one leaves the set-up as it was. */
export async function addFiles(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  const files = await Promise.all(paths.map(bodyFrom));
  const solids = files.flatMap(({ type, file }) => (type === 'stl' ? file : []));
  const proposal = solids.length > 0 ? await call('proposePlacement', { files: solids }) : undefined;
  if (!useDocument.getState().isOpen) showCase(BLANK_CASE, 'Geometry');
  const { source, path } = useDocument.getState();
  // A part that is added to others must stay in line with them.
  const nose = source.bodies?.length ? undefined : proposal?.nose;
  const rotate = nose?.isSure && nose.rotate.some(Boolean) ? nose.rotate : undefined;
  const basis = proposal?.kind && BASES[proposal.kind];
  const unitsOf = (file: string): Units | undefined => proposal?.units[solids.indexOf(file)];
  const bodies = files.map(
    (body): Body => ({ ...body, ...(unitsOf(body.file) && { units: unitsOf(body.file) }), ...(rotate && { rotate }) }),
  );
  addBodies(bodies, {
    ...(source.name === undefined && path === undefined && !source.bodies && { name: stemOf(paths[0]) }),
    ...(nose?.isSure &&
      Object.keys(source.reference ?? {}).every((key) => key === 'basis') && { 'reference.basis': basis }),
  });
  useGeometry.setState(({ guessedFiles }) => ({ guessedFiles: [...guessedFiles, ...solids.filter(unitsOf)] }));
  if (proposal && nose) announce(proposal, bodies.length);
}

export async function importGeometry(): Promise<void> {
  const paths = await attempt(() => host.choose('stl'));
  if (paths) await attempt(() => addFiles(paths), 'Reading the geometry');
}
