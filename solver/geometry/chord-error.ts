import { dot, norm, radians, subtract } from '../base/vector.ts';
import { edgeRings, following, triangleOf } from './repair/edges.ts';
import { areaVector, pointAt, type Triangles, unit } from './triangles.ts';

/** A greater bend between two triangles is an edge of the body. */
const SMOOTH = radians(30);

/**
 * How far each triangle may lie from the smooth surface that it stands for: the sagitta w·θ/8 of an arc that is w wide
 * and bends by θ. A triangle wider than `widest` is a flat of the body, and has none.
 */
export function chordErrorsOf(surface: Triangles, widest: number): (triangle: number) => number {
  const { positions, indices } = surface;
  const rings = edgeRings(surface);
  return (triangle) => {
    const vector = areaVector(surface, triangle);
    const sagittas = [0, 1, 2].map((corner) => {
      const edge = 3 * triangle + corner;
      const length = norm(subtract(pointAt(positions, indices[edge]), pointAt(positions, indices[following(edge)])));
      const width = (2 * norm(vector)) / length;
      const bend = Math.acos(Math.min(1, dot(unit(vector), unit(areaVector(surface, triangleOf(rings[edge]))))));
      return bend < SMOOTH && width < widest ? (width * bend) / 8 : 0;
    });
    return sagittas.reduce((sum, sagitta) => sum + sagitta);
  };
}
