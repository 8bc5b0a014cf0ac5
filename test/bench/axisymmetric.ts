import { print } from './report.ts';
import { measure, secondsOf } from './sphere.ts';

const sphereIn = (dimension, cells) => {
  const fit = (vector) => vector.slice(0, dimension);
  const isPlane = dimension === 2;
  return {
    axisymmetric: isPlane,
    bodies: [{ type: 'sphere', center: [0, 0, 0], radius: 0.5 }],
    domain: {
      min: fit([-1.2, isPlane ? 0 : -1.6, -1.6]),
      max: fit([2, 1.6, 1.6]),
      cells: fit([cells, isPlane ? cells / 2 : cells, cells]),
    },
    flow: { type: 'freestream', mach: 3 },
    refinement: { levels: 2, flowLevels: 1, contacts: false },
  };
};

/** On the same cells, until the drag has settled. One thread, meshing included. */
export function benchAxisymmetric() {
  for (const cells of [32, 64]) compareOn(cells);
}

function compareOn(cells) {
  const [plane, solid] = [2, 3].map((dimension) => measure(sphereIn(dimension, cells), 1));
  const sooner = secondsOf(solid) / secondsOf(plane);
  const percent = 100 * (plane.force[0] / solid.force[0] - 1);
  print(
    `${cells} base cells: seconds, 3D and axisymmetric`,
    `${secondsOf(solid).toFixed(1)}, ${secondsOf(plane).toFixed(2)}`,
  );
  print('Times sooner', sooner.toFixed(0), '50', sooner >= 50);
  print('Drag against 3D, %', percent.toFixed(2), '2', Math.abs(percent) <= 2);
}
