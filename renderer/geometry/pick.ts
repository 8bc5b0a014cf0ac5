import { useInspection } from '../case/inspection.ts';
import { edit, useDocument } from '../case/store.ts';
import { type Pixel, useCamera } from '../viewer/camera.ts';
import { pick } from '../viewer/pick.ts';
import { useGeometry } from './store.ts';

/** A click selects a body, or adds the face there to the part that is being picked. */
export function pickBody(pixel: Pixel): void {
  const hit = pick(useInspection.getState().geometry?.bodies ?? [], useCamera.getState(), pixel);
  if (!hit) return;
  const { pickingPart = -1 } = useGeometry.getState();
  const part = useDocument.getState().source.parts?.[pickingPart];
  const point = hit.point.map((value) => Number(value.toPrecision(6)));
  if (part) edit({ [`parts.${pickingPart}.faces`]: [...(part.faces ?? []), point] });
  else useGeometry.setState({ selectedBody: hit.index });
}
