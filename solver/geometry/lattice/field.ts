import { type Box, perAxis, product, scaled, type Vec3 } from '../../case/vector.ts';
import type { ModelBody } from '../model.ts';
import { type Passage, passagesUpTo } from '../search/winding.ts';
import { isEnclosed } from '../surface.ts';
import { widened } from '../triangles.ts';
import { Corrections, SURROUNDINGS } from './corrections.ts';
import type { Scene } from './scene.ts';

/** Windows overlap, so values are kept, in tiles of 8³ vertices: at most 64 MB of them. */
const REMEMBERED_TILES = 16_000;

/** The signed distance at the lattice's vertices, before sealed cavities are filled. */
export class Field {
  readonly scene: Scene;
  private readonly corrections: Corrections;
  private readonly tiles = new Map<number, Float64Array>();
  private readonly plainness = new Map<string, boolean>();

  constructor(scene: Scene) {
    this.scene = scene;
    this.corrections = new Corrections(scene);
  }

  /** Whether the wall may pass through the box. A thickened part reaches up to a cell past its surface. */
  mayCut(box: Box): boolean {
    const { scene } = this;
    if (scene.touches(box)) return true;
    const { spacing } = scene.ruler;
    return scene.touches(widened(box, spacing)) && !scene.isPlain(widened(box, scaled(spacing, SURROUNDINGS)));
  }

  isPlain(first: Vec3, count: Vec3): boolean {
    const key = `${first} ${count}`;
    const last = perAxis((axis) => first[axis] + count[axis] - 1);
    const isPlain = this.plainness.get(key) ?? this.scene.isPlain(this.scene.ruler.boxOf(first, last, SURROUNDINGS));
    this.plainness.set(key, isPlain);
    return isPlain;
  }

  /** The values at `count` vertices from `first`, x fastest. */
  window(first: Vec3, count: Vec3): Float64Array {
    if (this.tiles.size > REMEMBERED_TILES) this.tiles.clear();
    const { scene } = this;
    const { reach } = scene.ruler;
    let isPlain: boolean | undefined;
    let tile: Float64Array;
    return this.scan(first, count, (i, j, k, isInside) => {
      if (i === first[0] || (i & 7) === 0) tile = this.tileAt(scene.ruler.used([i >> 3, j >> 3, k >> 3]));
      const at = (i & 7) + 8 * (j & 7) + 64 * (k & 7);
      if (!Number.isNaN(tile[at])) return tile[at];
      tile[at] = scene.distanceAt(scene.ruler.pointOf([i, j, k]), isInside);
      if (Math.abs(tile[at]) === reach) return tile[at];
      isPlain ??= this.isPlain(first, count);
      if (!isPlain) tile[at] = Math.max(-reach, this.corrections.valueAt(scene.ruler.used([i, j, k])));
      return tile[at];
    });
  }

  /** 1 in gas and 0 in solid. It is much quicker than `window`, but right only where the surface is plain. */
  sides(first: Vec3, count: Vec3): Float64Array {
    const { bodies } = this.scene;
    return this.scan(first, count, (_i, _j, _k, isInside) =>
      Number(bodies.every((body) => isInside(body) === body.invert)),
    );
  }

  private tileAt(place: Vec3): Float64Array {
    const key = this.scene.ruler.keyOf(place);
    const tile = this.tiles.get(key) ?? new Float64Array(512).fill(Number.NaN);
    this.tiles.set(key, tile);
    return tile;
  }

  /** Visits the vertices row by row, so that one ray through each body tells what is inside for a whole row. */
  private scan(
    first: Vec3,
    count: Vec3,
    valueAt: (i: number, j: number, k: number, isInside: (body: ModelBody) => boolean) => number,
  ): Float64Array {
    const { ruler } = this.scene;
    const values = new Float64Array(product(count));
    const rays = new Map<ModelBody, Passage[]>();
    let [i, j, k] = first;
    const isInside = (body: ModelBody): boolean => {
      let passages = rays.get(body);
      if (!passages) {
        passages = passagesUpTo(body.surface, ruler.pointOf([first[0] + count[0], j, k]));
        rays.set(body, passages);
      }
      return isEnclosed(body.surface, passages, ruler.origin[0] + i * ruler.spacing[0]);
    };
    let at = 0;
    for (k = first[2]; k < first[2] + count[2]; k++) {
      for (j = first[1]; j < first[1] + count[1]; j++) {
        if (rays.size > 0) rays.clear();
        for (i = first[0]; i < first[0] + count[0]; i++) values[at++] = valueAt(i, j, k, isInside);
      }
    }
    return values;
  }
}
