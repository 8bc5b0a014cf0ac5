import { radians } from '../../../solver/base/vector.ts';
import { AZIMUTHS, coneCase, HALF_ANGLE, meridian, triplePointPaths } from '../cases/shock-on-cone.ts';
import { atMost, inDegrees, listOf, reported, sizeFigure, twoPlaces } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { greatest } from '../measures/statistics.ts';
import { COLORS, chart } from '../plots/chart.ts';
import { fieldPanel } from '../plots/field.ts';

const angleFigures = (label, angles) => [
  reported(`${label}, above the cone at 0°, 45°, 90°`, listOf(angles, inDegrees)),
  atMost(`${label}: spread among the three azimuths`, greatest(angles) - Math.min(...angles), radians(1), inDegrees),
];

function schlieren(snapshot, azimuth, path) {
  const place = meridian(azimuth);
  return fieldPanel({
    title: `Schlieren at azimuth ${azimuth}°`,
    valueAt: (x, radius) => snapshot.at('schlieren', place(x, radius)) ** 0.7,
    series: [{ label: 'triple point in each frame', points: path.points, style: 'dots', color: COLORS[1] }],
    columns: 432,
    x: { label: 'x (m)', domain: [-0.1, 1.7] },
    y: { label: 'Radius (m)', domain: [0, 1.4] },
  });
}

function pathChart(paths) {
  const [cos, sin] = [Math.cos(HALF_ANGLE), Math.sin(HALF_ANGLE)];
  const series = paths.flatMap((path, n) => {
    const points = path.points.map(([x, radius]) => [x * cos + radius * sin, radius * cos - x * sin]);
    return [
      { label: `azimuth ${AZIMUTHS[n]}°`, points, color: COLORS[n] },
      { points, color: COLORS[n], style: 'rings' },
    ];
  });
  return chart({
    title: 'Path of the triple point',
    height: 436,
    series,
    x: { label: 'Distance along the cone (m)', domain: [0, 2] },
    y: { label: 'Height above the cone (m)', zero: true },
  });
}

export const shockOnCone = {
  name: 'shock-on-cone',
  title: 'Mach 3.55 shock on a 35.1° cone',
  hasSingle: true,
  sources: (options) => ({ run: coneCase(options) }),
  report({ run }) {
    const snapshot = new Snapshot(run);
    const paths = triplePointPaths(run);
    const angles = paths.map(({ angle }) => angle - HALF_ANGLE);
    const fromApex = paths.map(({ points }) => Math.atan(points.at(-1)[1] / points.at(-1)[0]) - HALF_ANGLE);
    const wander = greatest(paths.map((path) => path.wander)) / snapshot.spacing;
    const [first, second, third] = AZIMUTHS.map((azimuth, n) => schlieren(snapshot, azimuth, paths[n]));
    return {
      figures: [
        ...angleFigures('Slope of the triple point’s path', angles),
        ...angleFigures('Angle from the apex to the last triple point', fromApex),
        atMost('Greatest distance of the path from a straight line, in cells', wander, 0.5, twoPlaces),
        sizeFigure('Cone', run),
      ],
      plot: [
        [first, second],
        [third, pathChart(paths)],
      ],
    };
  },
};
