import { useEffect, useRef } from 'react';
import { usePictures } from '../pictures/store.ts';
import { useRun } from '../run/store.ts';
import { usePreferences } from '../shell/preferences.ts';
import { PALETTES } from '../theme.ts';
import { flowItems } from '../viewer/flow-items.ts';
import { shownDimension } from '../viewer/framing.ts';
import { hasWebGl, Scene } from '../viewer/scene.ts';
import { useView } from '../viewer/store.ts';
import { useNavigation } from '../viewer/use-navigation.ts';
import { useCompared } from './store.ts';

function mountOtherScene(container: HTMLElement): () => void {
  const scene = new Scene(container);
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
  };
}

/** The other run, through the same camera and in the same colours. */
export function ComparedViewport() {
  const container = useRef<HTMLDivElement>(null);
  const name = useCompared(({ subject, comparison }) => subject && comparison?.sides[1].name);
  const isShown = useRun(({ run }) => run !== undefined) && name !== undefined && hasWebGl();
  const navigation = useNavigation(shownDimension() < 3, () => {});
  useEffect(() => (isShown && container.current ? mountOtherScene(container.current) : undefined), [isShown]);
  if (!isShown) return null;
  return (
    <div className="viewport">
      <div ref={container} className="scene" role="img" aria-label="The compared run" {...navigation} />
      <span className="viewport-title floating">{name}</span>
    </div>
  );
}
