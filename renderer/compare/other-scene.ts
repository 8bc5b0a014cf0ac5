import { usePictures } from '../pictures/store.ts';
import { usePreferences } from '../shell/preferences.ts';
import { PALETTES } from '../theme.ts';
import { flowItems } from '../viewer/flow-items.ts';
import { Scene } from '../viewer/scene.ts';
import { useView } from '../viewer/store.ts';
import { useCompared } from './store.ts';

let mounted: Scene | undefined;

/** Returns what takes it down. */
export function mountOtherScene(container: HTMLElement): () => void {
  const scene = new Scene(container);
  mounted = scene;
  const update = (): void => {
    const palette = PALETTES[usePreferences.getState().theme];
    scene.setBackground(palette.viewport);
    scene.show(flowItems(useCompared.getState(), useView.getState(), palette));
  };
  const stops = [useCompared, usePictures, useView, usePreferences].map((store) => store.subscribe(update));
  update();
  return () => {
    for (const stop of stops) stop();
    scene.dispose();
    mounted = undefined;
  };
}

/** The canvas can be copied until the current task ends. */
export const drawOtherScene = (): HTMLCanvasElement | undefined => mounted?.draw();
