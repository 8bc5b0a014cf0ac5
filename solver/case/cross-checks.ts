import { describeBox, holds, longestSide, overlap, reachAlong, sidesOf, sizeOf } from './boxes.ts';
import { soundSpeedOf } from './flow.ts';
import { InputError } from './input-error.ts';
import type { Measures } from './measures.ts';
import { type Body, type Case, SIDES } from './schema.ts';
import type { Setup } from './setup.ts';
import { axesOf, type Box, type Dimension, radians } from './vector.ts';

/** An STL file has no units. One that is larger than this in metres is more likely in millimetres. */
const LARGEST_LIKELY_BODY = 150;

function labelOf(body: Body, index: number): string {
  const name = body.name ?? ('file' in body ? body.file : body.type);
  return `Body ${index + 1} (${name})`;
}

export function checkBodiesInside(source: Case, measures: Measures, domain: Box, dimension: Dimension): void {
  source.bodies?.forEach((body, index) => {
    const { bounds } = measures.bodies[index];
    if (overlap(bounds, domain, dimension)) return;
    throw new InputError(
      `${labelOf(body, index)} is outside the domain: it spans ${describeBox(bounds, dimension)}, and the domain ` +
        `${describeBox(domain, dimension)}. Check its "units" and "translate", or remove "domain" to have one fitted.`,
      `bodies.${index}`,
    );
  });
}

export function checkProbes({ probes, domain, dimension }: Setup): void {
  const names = new Set<string>();
  probes.forEach(({ name, at }, index) => {
    if (names.has(name)) {
      throw new InputError(`Two probes are named "${name}". Give each its own name.`, `probes.${index}.name`);
    }
    names.add(name);
    if (holds(domain, at, dimension)) return;
    const cause = `The probe "${name}" is outside the domain, ${describeBox(domain, dimension)}.`;
    throw new InputError(`${cause} Move it inside, or enlarge the domain.`, `probes.${index}.at`);
  });
}

export function checkShockPosition({ start, domain }: Pick<Setup, 'start' | 'domain'>): void {
  if (start.type !== 'shock') return;
  const [first, last] = reachAlong(domain, start.direction).map((end) => Number(end.toPrecision(12)));
  if (start.position >= first && start.position < last) return;
  const cause = `The shock starts at ${start.position} m, outside the domain.`;
  throw new InputError(`${cause} Set "flow.position" between ${first} and ${last}.`, 'flow.position');
}

export function checkEdgeFraction({ domain, equations, boundaries, dimension, refinement, bodies }: Setup): void {
  if (domain.edgeFraction === 1) return;
  const isPeriodic = axesOf(dimension).every((axis) => boundaries[2 * axis] === 'periodic' && domain.cells[axis] > 2);
  if (equations === 'advection' && isPeriodic && refinement.levels === 0 && bodies.length === 0) return;
  throw new InputError(
    '"domain.edgeFraction" is only for advection on a periodic, uniform grid with no bodies. Remove it.',
    'domain.edgeFraction',
  );
}

export function checkScheme({ equations, scheme }: Setup): void {
  const refuse = (cause: string, key: string): never => {
    throw new InputError(`${cause} Remove "scheme.${key}".`, `scheme.${key}`);
  };
  if (equations === 'advection' && scheme.precision !== 'double') {
    refuse('Advection is solved in double precision only.', 'precision');
  }
  if (scheme.wallOrder === 2 && (equations === 'advection' || scheme.order === 1)) {
    refuse('The second-order wall is for a gas, with a "scheme.order" of 2.', 'wallOrder');
  }
}

/** A Mach number. A probe that returns from another planet reaches about 45. */
const FASTEST_FLIGHT = 50;

/** The open sides of the domain that cut a body in a stream. One may leave downstream, as if on a sting. */
function sidesThrough({ bounds, invert }: Measures['bodies'][number], setup: Setup): string[] {
  const { domain, dimension, boundaries, windAxes } = setup;
  if (!windAxes || invert) return [];
  return SIDES.slice(0, 2 * dimension).filter((name, side) => {
    const axis = side >> 1;
    const beyond = side & 1 ? bounds.max[axis] - domain.max[axis] : domain.min[axis] - bounds.min[axis];
    const isOpen = name !== 'xMax' && boundaries[side] !== 'reflective' && boundaries[side] !== 'periodic';
    return isOpen && beyond > 1e-6 * longestSide(bounds, dimension);
  });
}

function isTilted(body: Body): boolean {
  const [from, to] =
    body.type === 'cone' ? [body.apex, body.base] : body.type === 'cylinder' ? [body.from, body.to] : [];
  const slope = from && to ? Math.atan2(to[1] - from[1], to[0] - from[0]) : 0;
  return Math.abs(Math.sin(slope + radians(body.rotate?.[2] ?? 0))) > 1e-9;
}

/** What is allowed, but probably not what was meant. */
export function setupWarnings(source: Case, setup: Setup, measures: Measures): string[] {
  const { domain, dimension, refinement, reference, windAxes } = setup;
  const warnings: string[] = [];
  const spacings = axesOf(dimension).map((axis) => sizeOf(domain)[axis] / domain.cells[axis]);
  const finest = Math.max(...spacings) / 2 ** refinement.levels;
  source.bodies?.forEach((body, index) => {
    const size = longestSide(measures.bodies[index].bounds, dimension);
    const described = `${labelOf(body, index)} is ${Number(size.toPrecision(3))} m long`;
    if (size < 3 * finest) {
      warnings.push(`${described}, under three cells. Check its units, or use more cells or levels.`);
    }
    for (const side of sidesThrough(measures.bodies[index], setup)) {
      warnings.push(
        `${side} cuts through ${labelOf(body, index)}, so the loads are those of a part of it. Move that side out, or make it "reflective".`,
      );
    }
    const axis = measures.bodies[index].revolutionAxis;
    if (source.axisymmetric && body.type === 'stl' && !(axis && Math.hypot(...axis) < finest)) {
      const [fault, remedy] = axis
        ? [
            'is off the x axis',
            `Add [0, ${axis.map((at) => Number((-at).toPrecision(6))).join(', ')}] to its "translate"`,
          ]
        : ['is not a body of revolution about x', 'Turn it, or run it in 3D'];
      warnings.push(
        `${labelOf(body, index)} ${fault}, so what is solved is its section at z = 0, revolved. ${remedy}.`,
      );
    }
    const { min, max } = measures.bodies[index].bounds;
    if (source.axisymmetric && body.type !== 'stl' && min[1] < 0 && max[1] > 0 && isTilted(body)) {
      warnings.push(
        `${labelOf(body, index)} is tilted, so what is solved is its upper half, revolved. Straighten it, or run it in 3D.`,
      );
    }
    if (body.type === 'stl' && !body.units && size > LARGEST_LIKELY_BODY) {
      warnings.push(`${described}. If the file is in millimetres, set its units to mm.`);
    }
  });
  measures.regions?.forEach((bounds, index) => {
    if (!overlap(bounds, domain, dimension))
      warnings.push(`Region ${index + 1} is outside the domain. Move it inside.`);
    else if (Math.min(...sidesOf(bounds, dimension)) < 2 * finest) {
      warnings.push(`Region ${index + 1} is under two cells across. Enlarge it, or use more cells or levels.`);
    }
  });
  if (reference.mirrors?.some(({ axis }) => Math.abs(windAxes?.drag[axis] ?? 0) > 1e-9)) {
    warnings.push(
      'The stream crosses the plane of symmetry, so the loads are wrong. Use the whole body at this angle.',
    );
  }
  const mach = source.flow.type === 'freestream' ? (source.flow.mach ?? 0) : 0;
  if (mach > FASTEST_FLIGHT) {
    const meant = Number((mach / soundSpeedOf(setup.ambient, setup.gas)).toPrecision(3));
    warnings.push(`Mach ${mach} is faster than anything flies. If that is a speed in m/s, give Mach ${meant}.`);
  }
  if (source.quality && source.domain?.cells && refinement.levels === 0) {
    warnings.push('The quality does not change the mesh, because the case gives "domain.cells" and no levels.');
  }
  return warnings;
}
