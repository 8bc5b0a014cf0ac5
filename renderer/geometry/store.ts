import { create } from 'zustand';

/** How the bodies are looked at. None of it is saved with the case. */
export interface GeometryView {
  selectedBody: number;
  hiddenBodies: number[];
  /** Files whose units were guessed and not yet confirmed. */
  guessedFiles: string[];
  /** The part that a click on a body adds a face to. */
  pickingPart?: number;
}

export const useGeometry = create<GeometryView>(() => ({ selectedBody: 0, hiddenBodies: [], guessedFiles: [] }));
