import { create } from 'zustand';
import type { Case } from '../../solver/case/schema.ts';
import { stemOf } from '../../solver/present/format.ts';
import { fingerprint, withKey } from './json.ts';

interface Document {
  /** The case as its file would hold it, so keys that have no control are kept. It may hold bad values. */
  source: Case;
  /** False while the start page shows. */
  isOpen: boolean;
  path?: string;
  /** As last opened or saved. */
  saved: Case;
  past: Case[];
  future: Case[];
}

export const BLANK_CASE: Case = { version: 1, flow: { type: 'freestream', mach: 2 } };

const MOST_UNDOS = 200;

const documentOf = (source: Case, path?: string) => ({ source, path, saved: source, past: [], future: [] });

export const useDocument = create<Document>(() => ({ ...documentOf(BLANK_CASE), isOpen: false }));

export const useCase = (): Case => useDocument(({ source }) => source);

export const openDocument = (source: Case, path?: string): void =>
  useDocument.setState({ ...documentOf(source, path), isOpen: true });

export const closeDocument = (): void => useDocument.setState({ ...documentOf(BLANK_CASE), isOpen: false });

export const isEdited = ({ source, saved }: Document): boolean => fingerprint(source) !== fingerprint(saved);

export const titleOf = ({ source, path }: Document): string => source.name ?? (path ? stemOf(path) : 'Untitled');

let gesture: string | undefined;

/** Sets keys of the case as one step for Undo. Edits in a row with the same `name`, as in a drag, are one step too. */
export function edit(changes: Record<string, unknown>, name?: string): void {
  const { source, past } = useDocument.getState();
  const next = Object.entries(changes).reduce((root, [key, value]) => withKey(root, key, value), source);
  if (fingerprint(next) === fingerprint(source)) return;
  const continues = name !== undefined && name === gesture;
  gesture = name;
  useDocument.setState({ source: next, past: continues ? past : [...past, source].slice(-MOST_UNDOS), future: [] });
}

export function undo(): void {
  const { source, past, future } = useDocument.getState();
  const previous = past.at(-1);
  gesture = undefined;
  if (previous) useDocument.setState({ source: previous, past: past.slice(0, -1), future: [source, ...future] });
}

export function redo(): void {
  const { source, past, future } = useDocument.getState();
  if (future.length > 0) useDocument.setState({ source: future[0], past: [...past, source], future: future.slice(1) });
}

/** Puts another set-up in the place of this one, as one step for Undo. */
export function replaceCase(next: Case): void {
  const keys = Object.keys({ ...useDocument.getState().source, ...next }) as (keyof Case)[];
  edit(Object.fromEntries(keys.map((key) => [key, next[key]])));
}
