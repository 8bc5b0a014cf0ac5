import { create } from 'zustand';
import type { Moment, Picture, PictureRequest } from '../../solver/service/window/protocol.ts';
import { useDocument } from '../case/store.ts';
import { call } from '../host/client.ts';
import { coalesced } from '../host/coalesced.ts';
import { usePreview } from '../mesh/store.ts';
import { useRun } from '../run/store.ts';
import { showError, useNotices } from '../shell/notices.ts';
import { useView } from '../viewer/store.ts';
import { requestsFor } from './requests.ts';
import { currentSubject, type Subject } from './subject.ts';

type Type = PictureRequest['type'];

export type Pictures = { [Each in Type]?: { request: PictureRequest<Each>; picture: Picture<Each> } };

export interface PictureState {
  subject?: Subject;
  moment?: Moment;
  pictures: Pictures;
}

/** What is on show. All of it comes from one frame. */
export const usePictures = create<PictureState>(() => ({ pictures: {} }));

const PATIENCE_MS = 300;

/** What was last asked for, so that a request that failed is not repeated. */
let asked: { version: unknown; requests: string } | undefined;

async function redrawOnce(): Promise<void> {
  const subject = currentSubject();
  const shown = usePictures.getState();
  if (!subject) {
    asked = undefined;
    if (shown.subject) usePictures.setState({ pictures: {} }, true);
    return;
  }
  const requests = requestsFor(useView.getState(), subject);
  if (asked && asked.version === subject.version && asked.requests === JSON.stringify(requests)) return;
  asked = { version: subject.version, requests: JSON.stringify(requests) };

  const kept = shown.subject?.version === subject.version ? shown.pictures : {};
  const missing = requests.filter((request) => JSON.stringify(request) !== JSON.stringify(kept[request.type]?.request));
  // The live view comes unasked, so only the user's own changes are worth a word.
  const isAwaited = shown.subject?.frame !== 'live' || shown.subject.version === subject.version;
  const slowness = setTimeout(() => useNotices.setState({ isDrawing: isAwaited }), PATIENCE_MS);
  try {
    const { moment, pictures } = await call('drawPictures', { frame: subject.frame, requests: missing });
    const entries = requests.map((request) => {
      const picture = pictures[missing.indexOf(request)];
      return [request.type, picture ? { request, picture } : kept[request.type]];
    });
    usePictures.setState({ subject, moment, pictures: Object.fromEntries(entries) });
  } catch (error) {
    if (currentSubject()?.version === subject.version) showError(error);
  } finally {
    clearTimeout(slowness);
    useNotices.setState({ isDrawing: false });
  }
}

/** Fetches the pictures that the view needs and does not have. Resolves when they are on show. */
export const redraw = coalesced(redrawOnce);

for (const store of [useView, useRun, usePreview, useDocument]) store.subscribe(() => void redraw());
