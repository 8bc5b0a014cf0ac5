import { create } from 'zustand';
import type { Case } from '../../solver/case/schema.ts';
import { stemOf } from '../../solver/present/format.ts';
import { fingerprint } from './json.ts';
import { type Changes, type Sheet, sheetOf, withChanges } from './sheet.ts';

interface Document extends Sheet {
  /** False while the start page shows. */
  isOpen: boolean;
  path?: string;
  /** As last opened or saved. */
  saved: Case;
  past: Sheet[];
  future: Sheet[];
}

export const BLANK_CASE: Case = { version: 1, flow: { type: 'freestream', mach: 2 } };

const MOST_UNDOS = 200;

const documentOf = (source: Case, path?: string) => ({ ...sheetOf(source), path, saved: source, past: [], future: [] });

export const useDocument = create<Document>(() => ({ ...documentOf(BLANK_CASE), isOpen: false }));

export const useCase = (): Case => useDocument(({ source }) => source);

export const openDocument = (source: Case, path?: string): void =>
  useDocument.setState({ ...documentOf(source, path), isOpen: true });

export const closeDocument = (): void => useDocument.setState({ ...documentOf(BLANK_CASE), isOpen: false });

export const isEdited = ({ source, saved, texts }: Document): boolean =>
  fingerprint(source) !== fingerprint(saved) || Object.values(texts).some(Boolean);

export const titleOf = ({ source, path }: Document): string => source.name ?? (path ? stemOf(path) : 'Untitled');

const sheetIn = ({ source, texts, aside }: Sheet): Sheet => ({ source, texts, aside });

let isInGesture: 'begun' | 'changed' | false = false;

/** All that changes until `endGesture`, as in a drag, is one step for Undo. */
export function beginGesture(): void {
  isInGesture = 'begun';
}

export function endGesture(): void {
  isInGesture = false;
}

/** Makes one step for Undo. With `amends`, it is a part of the last step. */
export function revise(change: (sheet: Sheet) => Sheet, { amends = isInGesture === 'changed' } = {}): void {
  const document = useDocument.getState();
  const [sheet, next] = [sheetIn(document), change(sheetIn(document))];
  if (fingerprint(next) === fingerprint(sheet)) return;
  isInGesture &&= 'changed';
  // The same case is not inspected again.
  const source = fingerprint(next.source) === fingerprint(sheet.source) ? sheet.source : next.source;
  const past = amends ? document.past : [...document.past, sheet].slice(-MOST_UNDOS);
  useDocument.setState({ ...next, source, past, future: [] });
}

/** Sets keys of the case. */
export const edit = (changes: Changes): void => revise((sheet) => withChanges(sheet, changes));

/** Puts another set-up in the place of this one, which keeps its name. */
export const replaceCase = (next: Case): void => revise(({ source: { name } }) => withChanges(sheetOf(next), { name }));

export function undo(): void {
  const document = useDocument.getState();
  const { past, future } = document;
  const previous = past.at(-1);
  if (previous) useDocument.setState({ ...previous, past: past.slice(0, -1), future: [sheetIn(document), ...future] });
}

export function redo(): void {
  const document = useDocument.getState();
  const { past, future } = document;
  if (future.length > 0)
    useDocument.setState({ ...future[0], past: [...past, sheetIn(document)], future: future.slice(1) });
}
