import { create } from 'zustand';
import type { ListedRun } from '../../solver/service/window/protocol.ts';

/** The runs and sweeps of the open case, oldest first. */
export const useRunList = create<{ runs: ListedRun[] }>(() => ({ runs: [] }));
