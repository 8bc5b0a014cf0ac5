import type { Vec3 } from '../base/vector.ts';
import {
  isWithinReach,
  mirrorsBeside,
  neighboursOf,
  type Panel,
  SAME_FACE,
  shareFace,
  type WallFlow,
  withImages,
} from './panel.ts';

/** A panel's part in a mean. `signs` turn its vectors into those of its image, if it is seen in a mirror. */
interface Term {
  panel: number;
  signs: Vec3;
  weight: number;
}

/** How the panels lie beside each other, which no flow changes. Lists are by panel. */
export interface Surface {
  neighbours: number[][];
  /** Those of the neighbours that no edge parts from it. */
  onSameFace: number[][];
  /** Cut cells are noisy, so each panel takes a mean over its own face of the body. The weights add up to 1. */
  means: Term[][];
}

const signedDot = (a: Vec3, b: Vec3, signs: Vec3): number =>
  a[0] * signs[0] * b[0] + a[1] * signs[1] * b[1] + a[2] * signs[2] * b[2];

/** Without the images in the mirrors, the streamlines beside one would lean away from it. */
function meanRound(flow: WallFlow, n: number, neighbours: number[]): Term[] {
  const { panels } = flow;
  const terms: Term[] = [];
  let total = 0;
  withImages(flow, [n, ...neighbours], mirrorsBeside(flow, panels[n])).forEach((image, k) => {
    const { panel, signs } = image;
    const cosine = signedDot(panels[n].normal, panels[panel].normal, signs);
    if (cosine <= SAME_FACE || (k > neighbours.length && !isWithinReach(flow, panels[n], image))) return;
    const weight = panels[panel].area * cosine ** 16;
    terms.push({ panel, signs, weight });
    total += weight;
  });
  for (const term of terms) term.weight /= total;
  return terms;
}

/** A wall keeps its list of panels, and only their gas changes. */
const known = new WeakMap<Panel[], Surface>();

export function surfaceOf(flow: WallFlow): Surface {
  const { panels } = flow;
  const last = known.get(panels);
  if (last) return last;
  const neighbours = neighboursOf(flow, panels);
  const surface = {
    neighbours,
    onSameFace: neighbours.map((own, n) => own.filter((other) => shareFace(panels[n], panels[other]))),
    means: neighbours.map((own, n) => meanRound(flow, n, own)),
  };
  known.set(panels, surface);
  return surface;
}
