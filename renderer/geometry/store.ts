import { create } from 'zustand';
import { useDocument } from '../case/store.ts';

/** How the bodies are looked at. None of it is saved with the case. */
export interface GeometryView {
  selectedBody: number;
  hiddenBodies: number[];
  /** Files whose units were guessed and not yet confirmed. */
  guessedFiles: string[];
  /** Whether the bodies are drawn as glass, round what fills their hollows. */
  showsFilling: boolean;
  /** The part that a click on a body adds a face to. */
  pickingPart?: number;
}

export const useGeometry = create<GeometryView>(() => ({
  selectedBody: 0,
  hiddenBodies: [],
  guessedFiles: [],
  showsFilling: true,
}));

// A body keeps its identity when another is removed or comes back, so what is hidden follows it to its new place.
useDocument.subscribe(({ source: { bodies = [] } }, { source: { bodies: before = [] } }) => {
  if (bodies.length === before.length) return;
  const hiddenBodies = useGeometry.getState().hiddenBodies.map((index) => bodies.indexOf(before[index]));
  useGeometry.setState({ hiddenBodies: hiddenBodies.filter((index) => index >= 0) });
});
