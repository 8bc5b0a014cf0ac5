import { areaVector, boundsOf, cornersOf, type Triangles } from './triangles.ts';

/** The sine of the greatest angle at which a facet may face round the axis. A ring of twelve facets is within it. */
const MOST_TWIST = 0.1;
/** The share of the area that may twist more, as small details and slivers at the poles do. */
const STRAY_SHARE = 0.01;
/** Enough triangles to judge by. */
const SAMPLES = 50_000;

/** The y and z of the line along x that a surface is turned about, if it is a body of revolution. */
export function revolutionAxisOf(surface: Triangles): [y: number, z: number] | undefined {
  const { min, max } = boundsOf(surface.positions);
  const [y, z] = [1, 2].map((axis) => (min[axis] + max[axis]) / 2);
  const count = surface.indices.length / 3;
  let [area, stray] = [0, 0];
  for (let sample = 0; sample < count; sample += Math.max(1, count / SAMPLES)) {
    const triangle = Math.floor(sample);
    const [a, b, c] = cornersOf(surface, triangle);
    const [outY, outZ] = [(a[1] + b[1] + c[1]) / 3 - y, (a[2] + b[2] + c[2]) / 3 - z];
    const normal = areaVector(surface, triangle);
    const size = Math.hypot(...normal);
    area += size;
    if (Math.abs(normal[2] * outY - normal[1] * outZ) > MOST_TWIST * size * Math.hypot(outY, outZ)) stray += size;
  }
  return stray <= STRAY_SHARE * area ? [y, z] : undefined;
}
