import { add, dot, padded, perAxis, radians, scaled, type Vec3 } from '../base/vector.ts';
import { type Body, METRES_PER_UNIT } from '../case/schema.ts';
import { pointAt } from './triangles.ts';

export interface Placement {
  /** Metres a unit of the body's own coordinates. */
  scale: number;
  place(point: Vec3): Vec3;
  turn(direction: Vec3): Vec3;
}

/** Exact at right angles, so that a face turned by 90° stays on its grid plane. */
function cosineAndSine(degrees: number): [number, number] {
  const [cosine, sine] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return degrees % 90 === 0 ? [Math.round(cosine), Math.round(sine)] : [cosine, sine];
}

function rotated(point: Vec3, degrees: Vec3): Vec3 {
  const result: Vec3 = [...point];
  degrees.forEach((angle, axis) => {
    const [cosine, sine] = cosineAndSine(angle);
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    [result[u], result[v]] = [cosine * result[u] - sine * result[v], sine * result[u] + cosine * result[v]];
  });
  return result;
}

/** Units and scale, then rotation about x, y and z, then translation. The body's `units` override its file's. */
export function placementOf(body: Body, fileUnit = 1): Placement {
  const scale = (body.units ? METRES_PER_UNIT[body.units] : fileUnit) * (body.scale ?? 1);
  const image = (axis: number): Vec3 =>
    rotated(
      perAxis((each) => Number(each === axis)),
      body.rotate ?? [0, 0, 0],
    );
  const [xRow, yRow, zRow] = [0, 1, 2].map((row) => perAxis((column) => image(column)[row]));
  const shift = padded(body.translate ?? []);
  const turn = (direction: Vec3): Vec3 => [dot(xRow, direction), dot(yRow, direction), dot(zRow, direction)];
  return { scale, turn, place: (point) => add(turn(scaled(point, scale)), shift) };
}

export function mapPositions(positions: Float64Array, map: (point: Vec3) => Vec3): Float64Array {
  const mapped = new Float64Array(positions.length);
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    const point = map(pointAt(positions, vertex));
    for (let axis = 0; axis < 3; axis++) mapped[3 * vertex + axis] = point[axis];
  }
  return mapped;
}
