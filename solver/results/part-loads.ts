import { add, cross, perAxis, scaled, subtract, type Vec3 } from '../base/vector.ts';
import type { Panel } from '../boundary-layer/panel.ts';
import type { Setup } from '../case/setup.ts';
import type { Model } from '../geometry/model.ts';
import { partsOf } from '../geometry/parts.ts';
import { extentAlong } from './drag/wall-flow.ts';
import { type Coefficients, coefficientsOf, type Loads } from './loads.ts';

/** The inviscid pressure's, as `force` is. The parts add up to the whole. */
export interface PartLoads extends Loads {
  name: string;
  coefficients?: Coefficients;
}

/** The force on each of some equal slices of the wall, from x = `from` to `to`. They add up to the whole. */
export interface LoadAlongBody {
  from: number;
  to: number;
  forces: Vec3[];
}

const SLICES = 50;

interface PanelForce {
  at: Vec3;
  force: Vec3;
  length: number;
}

/** On the whole body, with the images in the mirrors that Kerf chose. */
function forcesOn(panels: Panel[], { ambient, axisymmetric, symmetry = [] }: Setup): PanelForce[] {
  const own = panels.map(({ at, normal, area, wallPressure, length }): PanelForce => {
    const force = scaled(normal, area * (ambient.pressure - wallPressure));
    return {
      at,
      force: axisymmetric ? [force[0], 0, 0] : force,
      length: length * Math.sqrt(Math.max(0, 1 - normal[0] ** 2)),
    };
  });
  return symmetry.reduce((forces, mirror) => {
    const flipped = (vector: Vec3, about: number): Vec3 =>
      perAxis((axis) => (axis === mirror.axis ? 2 * about - vector[axis] : vector[axis]));
    return forces.concat(
      forces.map((each) => ({ ...each, at: flipped(each.at, mirror.at), force: flipped(each.force, 0) })),
    );
  }, own);
}

/** Undefined unless the wall has several parts. One that the gas does not touch is left out. */
export function partLoadsOf(panels: Panel[], model: Model, setup: Setup): PartLoads[] | undefined {
  const { names, partAt } = partsOf(model, setup.parts);
  if (names.length < 2) return undefined;
  const sums: Loads[] = [];
  for (const { at, force } of forcesOn(panels, setup)) {
    const part = partAt(at);
    const moment: Vec3 = setup.axisymmetric ? [0, 0, 0] : cross(subtract(at, setup.reference.momentCenter), force);
    sums[part] = sums[part]
      ? { force: add(sums[part].force, force), moment: add(sums[part].moment, moment) }
      : { force, moment };
  }
  return sums.flatMap((loads, part) => {
    const coefficients = coefficientsOf(setup, loads);
    return { name: names[part], ...loads, ...(coefficients && { coefficients }) };
  });
}

/** A panel's force is spread over its length, or slices would differ by how many panels they happen to hold. */
export function loadAlongBodyOf(panels: Panel[], setup: Setup): LoadAlongBody {
  const [from, to] = extentAlong(
    panels.map(({ at }) => at),
    [1, 0, 0],
  );
  const placeOf = (x: number): number => Math.max(0, Math.min(SLICES - 1e-6, (SLICES * (x - from)) / (to - from) || 0));
  const forces = Array.from({ length: SLICES }, (): Vec3 => [0, 0, 0]);
  for (const { at, force, length } of forcesOn(panels, setup)) {
    const [start, end] = [placeOf(at[0] - length / 2), placeOf(at[0] + length / 2) + 1e-7];
    for (let slice = Math.floor(start); slice < end; slice++) {
      const share = (Math.min(end, slice + 1) - Math.max(start, slice)) / (end - start);
      forces[slice] = add(forces[slice], scaled(force, share));
    }
  }
  return { from, to, forces };
}
