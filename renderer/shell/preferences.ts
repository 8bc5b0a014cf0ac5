import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { PALETTES, type Palette, type Theme } from '../theme.ts';

interface Preferences {
  theme: Theme;
  panelWidth: number;
  monitorHeight: number;
  /** By default, one for each core. */
  threads?: number;
  /** Cell updates a second on one thread, as the last run measured it. */
  threadSpeed?: number;
}

/** What is remembered between launches. */
export const usePreferences = create<Preferences>()(
  persist(
    (): Preferences => ({
      theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
      panelWidth: 360,
      monitorHeight: 210,
    }),
    { name: 'kerf-preferences' },
  ),
);

export const usePalette = (): Palette => PALETTES[usePreferences(({ theme }) => theme)];

export const toggleTheme = (): void =>
  void usePreferences.setState(({ theme }) => ({ theme: theme === 'dark' ? 'light' : 'dark' }));

/** What the service needs to tell how long work will take here. */
export function machine(): Pick<Preferences, 'threads' | 'threadSpeed'> {
  const { threads, threadSpeed } = usePreferences.getState();
  return { threads, threadSpeed };
}
