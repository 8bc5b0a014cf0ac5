import { create } from 'zustand';
import type { Case } from '../../solver/case/schema.ts';
import type { Replies } from '../../solver/service/window/protocol.ts';

/** The last mesh preview, and the case that it was made from. */
export const usePreview = create<{ report?: Replies['previewMesh']; source?: Case; isBusy: boolean }>(() => ({
  isBusy: false,
}));
