import { dot, norm, perAxis, type Vec3 } from '../base/vector.ts';
import type { Mirror, Setup } from '../case/setup.ts';
import type { GasState } from '../gas/equation-of-state.ts';

/** A nearly flat part of the wall within one cell, and the inviscid flow over it. */
export interface Panel {
  at: Vec3;
  /** Of unit length, towards the gas. */
  normal: Vec3;
  /** Per metre of span in 2D, and round the whole ring in an axisymmetric flow. */
  area: number;
  /** Its extent along the flow. */
  length: number;
  /** Of its cell. */
  level: number;
  /** It is open to the gas, as a base whose wake is not solved. */
  shedsWake?: boolean;
  wallPressure: number;
  /** In its cell. */
  gas: GasState;
}

/** The wall's flow, and all else that the boundary layer needs. */
export interface WallFlow extends Pick<Setup, 'gas' | 'ambient' | 'dimension' | 'axisymmetric'> {
  panels: Panel[];
  /** Of a base cell. */
  spacing: Vec3;
  /** A unit vector along the stream. */
  stream: Vec3;
  /** How many images in the domain's mirrors the whole body is made of, with this part. */
  copies: number;
  mirrors: Mirror[];
  options: NonNullable<Setup['boundaryLayer']>;
}

/** In cells. The centroids of two panels that touch are nearer than this. */
const REACH = 1.8;
/** Panels whose normals have a smaller cosine are on two sides of an edge, which the layer does not cross. */
export const SAME_FACE = 0.5;

export const shareFace = (a: Pick<Panel, 'normal'>, b: Pick<Panel, 'normal'>): boolean =>
  dot(a.normal, b.normal) > SAME_FACE;

/** A panel, or its image in some of the mirrors. `signs` turn its vectors into the image's. */
export interface Image {
  panel: number;
  at: Vec3;
  signs: Vec3;
}

/** The mirrors that are within reach of a panel. */
export const mirrorsBeside = ({ mirrors, spacing }: WallFlow, { at, level }: Panel): Mirror[] =>
  mirrors.filter(({ axis, at: plane }) => Math.abs(at[axis] - plane) * 2 ** level < REACH * spacing[axis]);

const UNMIRRORED: Vec3 = [1, 1, 1];

/** Some panels, and then their images. */
export function withImages({ panels }: WallFlow, some: number[], mirrors: Mirror[]): Image[] {
  const images = some.map((panel): Image => ({ panel, at: panels[panel].at, signs: UNMIRRORED }));
  for (const { axis, at: plane } of mirrors) {
    for (const { panel, at, signs } of [...images]) {
      images.push({
        panel,
        at: perAxis((each) => (each === axis ? 2 * plane - at[each] : at[each])),
        signs: perAxis((each) => (each === axis ? -1 : signs[each])),
      });
    }
  }
  return images;
}

export function isWithinReach({ panels, spacing }: WallFlow, panel: Panel, image: Image): boolean {
  const cells = norm(perAxis((axis) => (image.at[axis] - panel.at[axis]) / spacing[axis]));
  return cells * 2 ** Math.min(panel.level, panels[image.panel].level) <= REACH;
}

const NONE: number[] = [];

/** For each panel, the others within reach of it by the size of the coarser one's cell. */
export function neighboursOf(
  { spacing, dimension }: Pick<WallFlow, 'spacing' | 'dimension'>,
  panels: Pick<Panel, 'at' | 'level'>[],
): number[][] {
  const neighbours = panels.map((): number[] => []);
  const steps = [-1, 0, 1];
  const around = steps.flatMap((i) =>
    steps.flatMap((j) => (dimension === 3 ? steps : [0]).map((k) => i + 2 ** 17 * j + 2 ** 34 * k)),
  );
  for (const level of new Set(panels.map((panel) => panel.level))) {
    const places = panels.map(({ at }) =>
      perAxis((axis) => ((at[axis] - panels[0].at[axis]) * 2 ** level) / (REACH * spacing[axis])),
    );
    const keys = places.map(([x, y, z]) => Math.floor(x) + 2 ** 17 * Math.floor(y) + 2 ** 34 * Math.floor(z));
    const bins = new Map<number, number[]>();
    panels.forEach((panel, n) => {
      if (panel.level >= level && !bins.get(keys[n])?.push(n)) bins.set(keys[n], [n]);
    });
    panels.forEach((panel, n) => {
      if (panel.level !== level) return;
      const own = places[n];
      for (const offset of around) {
        for (const other of bins.get(keys[n] + offset) ?? NONE) {
          const at = places[other];
          if (other === n || (at[0] - own[0]) ** 2 + (at[1] - own[1]) ** 2 + (at[2] - own[2]) ** 2 > 1) continue;
          neighbours[n].push(other);
          if (panels[other].level > level) neighbours[other].push(n);
        }
      }
    });
  }
  return neighbours;
}

/** The panels that `isIn` picks, in connected groups. */
export function regionsOf(isIn: boolean[], neighbours: number[][]): number[][] {
  const isTaken = isIn.map((value) => !value);
  return [...isIn.keys()].flatMap((start) => {
    if (isTaken[start]) return [];
    const region = [start];
    isTaken[start] = true;
    for (const n of region) {
      for (const next of neighbours[n].filter((each) => !isTaken[each])) {
        isTaken[next] = true;
        region.push(next);
      }
    }
    return [region];
  });
}

/** Its area as seen along the stream, which is negative if it faces upstream. */
export const shadowOf = ({ area, normal }: Panel, { stream }: WallFlow): number => area * dot(normal, stream);
