import type { Body, Units } from '../../solver/case/schema.ts';
import { stemOf } from '../../solver/present/format.ts';
import { showCase } from '../case/show.ts';
import { BLANK_CASE, edit, useDocument } from '../case/store.ts';
import { suitFlowToBodies } from '../flow/actions.ts';
import { call } from '../host/client.ts';
import { host } from '../host/current.ts';
import { attempt, notify } from '../shell/notices.ts';
import { setView } from '../viewer/store.ts';
import { AEROFOIL_ENDINGS, endingOf } from './formats.ts';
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
  const unitsOf = (file: string): Units | undefined => proposal?.units[solids.indexOf(file)];
  const bodies = files.map(
    (body): Body => ({ ...body, ...(unitsOf(body.file) && { units: unitsOf(body.file) }), ...(rotate && { rotate }) }),
  );
  addBodies(bodies, {
    ...(source.name === undefined && path === undefined && !source.bodies && { name: stemOf(paths[0]) }),
    ...(nose?.isSure && !source.reference && { 'reference.basis': 'diameter' }),
  });
  useGeometry.setState(({ guessedFiles }) => ({ guessedFiles: [...guessedFiles, ...solids.filter(unitsOf)] }));
  if (rotate) notify('info', `The nose pointed along ${nose?.along}, so the body was turned to face the stream.`);
  else if (nose && !nose.isSure)
    notify(
      'warning',
      'Which end is the nose? If it does not face the arrows, click the way that it points, under Placement.',
      { stays: true },
    );
}

export async function importGeometry(): Promise<void> {
  const paths = await attempt(() => host.choose('stl'));
  if (paths) await attempt(() => addFiles(paths), 'Reading the geometry');
}
