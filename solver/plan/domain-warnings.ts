import { gapAt, longestSide, sidesOf } from '../base/boxes.ts';
import type { Box } from '../base/vector.ts';
import { SIDES } from '../case/schema.ts';
import { type Setup, spaceOf } from '../case/setup.ts';
import { machOf } from '../gas/thermodynamics.ts';
import { labelOf } from './cross-checks.ts';
import { type Measures, obstacleBounds } from './measures.ts';

// What the sides of the domain will do to bodies in a stream, as far as it can be told before the run.

const metres = (length: number): string => `${Number(length.toPrecision(2))} m`;

function cutWarnings(side: number, setup: Setup, measures: Measures): string[] {
  const { domain, dimension, boundaries } = setup;
  if (boundaries[side] === 'reflective' || boundaries[side] === 'periodic') return [];
  return measures.bodies.flatMap(({ bounds, invert }, index) => {
    if (invert || gapAt(side, bounds, domain) >= -1e-6 * longestSide(bounds, dimension)) return [];
    const label = labelOf(setup.bodies[index], index);
    return SIDES[side] === 'xMax'
      ? `Note: ${label} leaves the domain through xMax, as if on a sting. The loads are those of the part ahead of it.`
      : `${SIDES[side]} cuts through ${label}, so the loads are those of a part of it. Move that side out, or make it "reflective".`;
  });
}

/** A section's disturbance fades as 1/r, or as 1/r² beyond the vortex that the far field allows for; a solid's as 1/r³. */
function leastSubsonicGap(bodies: Box, setup: Setup): number {
  const sides = sidesOf(bodies, setup.dimension);
  if (spaceOf(setup) === 2) return (setup.farVortex ? 2 : 5) * Math.max(...sides);
  return Math.max(...sides.slice(1)) + sides[0] / 4;
}

function nearnessWarnings(side: number, bodies: Box, setup: Setup): string[] {
  const { domain, boundaries, ambient, gas } = setup;
  const gap = gapAt(side, bodies, domain);
  const mach = machOf(ambient, gas);
  if (gap <= 1e-3 * longestSide(bodies, setup.dimension) || boundaries[side] === 'periodic') return [];
  if (mach <= 1) {
    const least = leastSubsonicGap(bodies, setup);
    if (gap >= least || boundaries[side] === 'reflective') return [];
    return [
      `${SIDES[side]} is ${metres(gap)} from the body, too near for a subsonic stream, so the loads will be off. ` +
        `Move it out to ${metres(2 * least)} or more.`,
    ];
  }
  // The nose's wave leaves at the Mach angle or more steeply, and a wall sends it back likewise.
  const least = sidesOf(bodies, setup.dimension)[0] / (2 * Math.sqrt(mach ** 2 - 1));
  if (side < 2 || gap >= least || boundaries[side] !== 'reflective') return [];
  return [
    `The wall at ${SIDES[side]} will reflect the bow shock onto the body. For the loads of free flight, make that ` +
      `side "farfield", or move it out to ${metres(1.5 * least)} from the body.`,
  ];
}

export function domainWarnings(setup: Setup, measures: Measures): string[] {
  const bodies = obstacleBounds(measures);
  if (!setup.windAxes || !bodies || setup.dimension === 1) return [];
  return [...SIDES.keys()]
    .slice(0, 2 * setup.dimension)
    .filter((side) => !(setup.axisymmetric && SIDES[side] === 'yMin'))
    .flatMap((side) => [...cutWarnings(side, setup, measures), ...nearnessWarnings(side, bodies, setup)]);
}
