import { InputError } from '../../base/input-error.ts';
import { radians } from '../../base/vector.ts';
import type { Airframe } from '../../case/setup.ts';
import { type BodyLoads, normalForceAt } from '../series/body-loads.ts';

// The tables that flight simulators read, as each program's own source has them.

export const SIMULATORS = ['rocketpy', 'openrocket'] as const;
export type Simulator = (typeof SIMULATORS)[number];

/** By name. */
type Files = Record<string, string>;

/** In degrees. The axial force at a greater angle cannot stand for that at none. */
const SMALL_ANGLE = 5;
/** In degrees. OpenRocket takes a table's last angle for the stall. */
const LAST_ANGLE = 15;

const shown = (value: number): number => Number(value.toPrecision(6)) + 0;
const csvOf = (rows: number[][], heading?: string): string =>
  `${[...(heading ? [heading] : []), ...rows.map((row) => row.map(shown).join())].join('\n')}\n`;

/** For each Mach number, its points. Mach 0 has those of the slowest, since a flight starts there. */
function byMach(points: BodyLoads[]): [mach: number, points: BodyLoads[]][] {
  const machs = [...new Set(points.map(({ mach }) => mach))].sort((a, b) => a - b);
  return [0, ...machs].map((mach) => [mach, points.filter((point) => point.mach === (mach || machs[0]))]);
}

function dragRows(points: BodyLoads[], power: keyof BodyLoads['axial']): number[][] {
  const straight = points.filter(({ alpha }) => alpha <= SMALL_ANGLE);
  if (straight.length === 0) {
    throw new InputError(
      `The sweep has no point within ${SMALL_ANGLE}° of straight flight. Run one with --alpha 0 or 2.`,
    );
  }
  return byMach(straight).map(([mach, own]) => [mach, own.reduce((a, b) => (b.alpha < a.alpha ? b : a)).axial[power]]);
}

/** A full grid of Mach numbers and angles, which is empty if no point had an angle. */
function stabilityGrid(
  points: BodyLoads[],
): { mach: number; alpha: number; normal: number; centerOfPressure: number }[] {
  const lifting = points.filter(({ alpha, centerOfPressure }) => alpha > 0 && centerOfPressure !== undefined);
  const angles = lifting.map(({ alpha }) => alpha);
  const alphas = [...new Set([0, ...angles, Math.max(LAST_ANGLE, ...angles)])].sort((a, b) => a - b);
  return byMach(lifting).flatMap(([mach, own]) =>
    alphas.flatMap((alpha) => {
      const force = normalForceAt(own, alpha);
      return force ? { mach, alpha, ...force } : [];
    }),
  );
}

const preambleOf = ({ diameter }: Airframe): string =>
  `Made by Kerf. Every coefficient is on the body's disc, ${shown(diameter)} m across. Below the slowest Mach number that was run,
its values are held. Beyond the greatest angle, the normal force is taken to be linear.`;

const NO_STABILITY = 'The sweep had no angle of attack, so there are no stability tables.';

function rocketPyFiles(points: BodyLoads[], airframe: Airframe): Files {
  const { diameter } = airframe;
  const drags = {
    'power_off_drag.csv': csvOf(dragRows(points, 'powerOff')),
    'power_on_drag.csv': csvOf(dragRows(points, 'powerOn')),
  };
  const usage = `${preambleOf(airframe)}
The drag tables hold the axial force, and replace RocketPy's two drag curves. They are alike unless the case gave a nozzle's
area. Any RocketPy 1 reads them.

    rocket = Rocket(radius=${shown(diameter / 2)}, power_off_drag="power_off_drag.csv", power_on_drag="power_on_drag.csv",
                    coordinate_system_orientation="nose_to_tail", ...)  # with the origin at the tip`;
  const grid = stabilityGrid(points);
  if (grid.length === 0) return { ...drags, 'README.txt': `${usage}\n\n${NO_STABILITY}\n` };

  // RocketPy damps the pitch by the wind where the surface is placed, so that has to be where the force acts.
  const place = grid.reduce((sum, { centerOfPressure }) => sum + centerOfPressure, 0) / grid.length;
  const tableOf = (angle: string, name: string, value: (normal: number, arm: number) => number): [string, string] => {
    const rows = grid.flatMap(({ mach, alpha, normal, centerOfPressure }) =>
      (alpha > 0 ? [-1, 1] : [1]).map((sign) => [
        sign * radians(alpha),
        mach,
        sign * value(normal, (centerOfPressure - place) / diameter),
      ]),
    );
    return [
      `${name}.csv`,
      csvOf(
        rows.sort((a, b) => a[0] - b[0] || a[1] - b[1]),
        `${angle},mach,${name}`,
      ),
    ];
  };
  const tables = [
    tableOf('alpha', 'cL', (normal) => normal),
    tableOf('alpha', 'cm', (normal, arm) => -normal * arm),
    tableOf('beta', 'cQ', (normal) => -normal),
    tableOf('beta', 'cn', (normal, arm) => normal * arm),
  ];
  const surface = `In place of a nose and fins, add this. Its angles are in radians, and it takes the yaw to be like the pitch.

    surface = GenericSurface(reference_area=${shown((Math.PI * diameter ** 2) / 4)}, reference_length=${shown(diameter)},
                             coefficients={name: name + ".csv" for name in ["cL", "cm", "cQ", "cn"]})
    rocket.add_surfaces(surface, ${shown(place)})

The surface needs RocketPy 1.6 or later. RocketPy leaves it out of the centre of pressure, so the static margin that RocketPy
prints is wrong, though the flight is right. Take the margin from Kerf.`;
  return { ...drags, ...Object.fromEntries(tables), 'README.txt': `${usage}\n\n${surface}\n` };
}

function openRocketFiles(points: BodyLoads[], airframe: Airframe): Files {
  // OpenRocket applies its own factor for the angle to the drag.
  const drag = csvOf(
    dragRows(points, 'powerOff').map(([mach, axial]) => [mach, 0, axial]),
    'Mach,AoA,Cd',
  );
  const rows = stabilityGrid(points).map(({ mach, alpha, normal, centerOfPressure }) => [
    mach,
    alpha,
    normal,
    (normal * centerOfPressure) / airframe.diameter,
    centerOfPressure,
  ]);
  const usage = `${preambleOf(airframe)}
Angles are in degrees, Cp is in metres from the tip, and Cm is about the tip.

These tables need a build of OpenRocket that is later than release 24.12, which cannot read them.
The drag table replaces all of OpenRocket's own drag. The stability table replaces its normal force and centre of pressure,
and sets all its damping and roll to zero. To keep those, load the drag table alone.

Edit a simulation, and under its options choose these files as the aerodynamic lookup tables. Keep the rocket's reference
diameter at ${shown(airframe.diameter)} m.`;
  if (rows.length === 0) return { 'drag.csv': drag, 'README.txt': `${usage}\n\n${NO_STABILITY}\n` };
  return { 'drag.csv': drag, 'stability.csv': csvOf(rows, 'Mach,AoA,Cn,Cm,Cp'), 'README.txt': `${usage}\n` };
}

export const simulatorFilesOf = (simulator: Simulator, points: BodyLoads[], airframe: Airframe): Files =>
  (simulator === 'rocketpy' ? rocketPyFiles : openRocketFiles)(points, airframe);
