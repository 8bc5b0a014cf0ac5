import { create } from 'zustand';
import type { Case } from '../../solver/case/schema.ts';
import type { MeshReport } from '../../solver/service/window/protocol.ts';

/** The last mesh preview, and the case that it was made from. */
export const usePreview = create<{ report?: MeshReport; source?: Case; isBusy: boolean }>(() => ({ isBusy: false }));
