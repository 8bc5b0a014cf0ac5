import { AXES, type Axis, radians, type Vec3 } from '../../solver/base/vector.ts';

function turned(point: Vec3, axis: Axis, degrees: number): Vec3 {
  const [cosine, sine] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const result: Vec3 = [...point];
  [result[u], result[v]] = [cosine * point[u] - sine * point[v], sine * point[u] + cosine * point[v]];
  return result;
}

const degreesOf = (sine: number, cosine: number): number => {
  const degrees = Math.round((Math.atan2(sine, cosine) * 180e6) / Math.PI) / 1e6;
  return degrees === -180 ? 180 : degrees + 0;
};

/** The rotation (about x, then y, then z) that does `rotation` and then a further turn about one of the grid's axes. */
export function withTurn(rotation: Vec3, axis: Axis, degrees: number): Vec3 {
  const imageOf = (direction: Vec3): Vec3 =>
    turned(
      AXES.reduce((point, each) => turned(point, each, rotation[each]), direction),
      axis,
      degrees,
    );
  const [x, y, z] = [imageOf([1, 0, 0]), imageOf([0, 1, 0]), imageOf([0, 0, 1])];
  const level = Math.hypot(x[0], x[1]);
  // With x upright the first and last turns are about the same line, so the first is left out.
  if (level < 1e-9) return [0, degreesOf(-x[2], 0), degreesOf(-y[0], y[1])];
  return [degreesOf(y[2], z[2]), degreesOf(-x[2], level), degreesOf(x[1], x[0])];
}

/** For each way that the nose may point now, the turn that points it along −x. */
export const NOSE_TURNS: Record<string, [Axis, number]> = {
  '+x': [2, 180],
  '+y': [2, 90],
  '−y': [2, -90],
  '+z': [1, -90],
  '−z': [1, 90],
};
