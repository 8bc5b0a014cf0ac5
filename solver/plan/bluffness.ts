import { ramp } from '../base/numbers.ts';

/** A body as the stream sees it. In 2D its areas are for a metre of span, which is then its width. */
export interface Silhouette {
  frontalArea: number;
  /** The part of that from which the flow separates. */
  separatedArea: number;
  /** Its greatest extent across the stream, and its extent along it. */
  width: number;
  length: number;
}

/** Diameters over lengths. The rules for a base come from bodies at least three diameters long, and a car is shorter. */
const STOUT = [1 / 3, 0.4] as const;
/** Fractions of the frontal area. A stout body with a smaller wake than the first is streamlined. */
const SEPARATED = [0.2, 0.4] as const;

/** From 0 for a slender or streamlined body to 1 for one whose drag in a slow stream is set by where the flow separates. */
export function bluffnessOf({ frontalArea, separatedArea, width, length }: Silhouette): number {
  const thickness = frontalArea / ((Math.PI / 4) * width);
  return ramp(thickness / length, ...STOUT) * ramp(separatedArea / frontalArea, ...SEPARATED) || 0;
}
