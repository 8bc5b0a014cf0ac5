import type { Command } from './bridge.ts';

/** What the menus show. Each shortcut is Ctrl, or ⌘ on a Mac, with `keys`. */
export const COMMANDS: Record<Exclude<Command, 'quit'>, { label: string; keys: string }> = {
  new: { label: 'New case', keys: 'N' },
  open: { label: 'Open case…', keys: 'O' },
  openRun: { label: 'Open run…', keys: 'Shift+O' },
  importGeometry: { label: 'Import geometry…', keys: 'I' },
  save: { label: 'Save', keys: 'S' },
  saveAs: { label: 'Save as…', keys: 'Shift+S' },
  undo: { label: 'Undo', keys: 'Z' },
  redo: { label: 'Redo', keys: 'Shift+Z' },
  start: { label: 'Start or continue', keys: 'Enter' },
  stop: { label: 'Stop', keys: '.' },
  fitView: { label: 'Fit the view', keys: 'Shift+F' },
  toggleTheme: { label: 'Switch theme', keys: 'Shift+L' },
};
