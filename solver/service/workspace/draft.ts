import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readJson, removeFile, writeAtomically } from '../../results/storage/files.ts';
import type { Draft } from '../window/protocol.ts';
import { draftSchema } from '../window/protocol-schema.ts';
import type { Workspace } from './workspace.ts';

const FILE = '.kerf-draft.json';
const paths = z.array(z.string());
const keptSchema = z.object({
  version: z.literal(1),
  draft: draftSchema,
  grants: z.object({ chosen: paths, named: paths }),
});

function filesIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key === 'file' && typeof inner === 'string' ? inner : filesIn(inner),
  );
}

/** Keeps it for the next launch, with those of its files that the window may reach now. With none, forgets the last. */
export function keepDraft(workspace: Workspace, draft: Draft | undefined): void {
  const path = join(workspace.settingsFolder, FILE);
  if (draft) {
    const chosen = draft.path && workspace.mayUse(draft.path) ? [workspace.permit(draft.path)] : [];
    const named = filesIn(draft).flatMap((file) => (workspace.mayRead(file) ? workspace.permitGeometry(file) : []));
    mkdirSync(workspace.settingsFolder, { recursive: true });
    writeAtomically(path, JSON.stringify({ version: 1, draft, grants: { chosen, named } }));
  } else {
    removeFile(path);
  }
}

export function restoreDraft(workspace: Workspace): Draft | undefined {
  const { data } = keptSchema.safeParse(readJson(join(workspace.settingsFolder, FILE)));
  if (data) workspace.grant(data.grants);
  return data?.draft;
}
