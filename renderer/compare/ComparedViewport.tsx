import { useEffect, useRef } from 'react';
import { withPrefix } from '../../solver/present/format.ts';
import { useRun } from '../run/store.ts';
import { shownDimension } from '../viewer/framing.ts';
import { stabilityMarks } from '../viewer/marks.ts';
import { Marker } from '../viewer/Overlays.tsx';
import { hasWebGl } from '../viewer/scene.ts';
import { useNavigation } from '../viewer/use-navigation.ts';
import { mountOtherScene } from './other-scene.ts';
import { pairOf, useCompared, useComparison } from './store.ts';

/** The other run, through the same camera, in the same colours and at the same time. */
export function ComparedViewport() {
  const container = useRef<HTMLDivElement>(null);
  const { titles, moment } = useCompared();
  const [, other] =
    pairOf(
      useComparison(),
      useRun(({ run }) => run?.folder),
    ) ?? [];
  const isShown = titles !== undefined && hasWebGl();
  const navigation = useNavigation(shownDimension() < 3, () => {});
  useEffect(() => (isShown && container.current ? mountOtherScene(container.current) : undefined), [isShown]);
  if (!isShown) return null;
  return (
    <div className="viewport" data-other-step={moment?.step}>
      <div ref={container} className="scene" role="img" aria-label="The compared run" {...navigation} />
      {other && stabilityMarks(other[1], other[0].stability).map((mark) => <Marker key={mark.label} {...mark} />)}
      <span className="viewport-title floating">
        {titles[1]}
        {moment && !other?.[1].stop.steady && `, at ${withPrefix(moment.time, 's')}`}
      </span>
    </div>
  );
}
