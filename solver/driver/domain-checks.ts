import { gapAt, lengthAlong } from '../base/boxes.ts';
import type { Box } from '../base/vector.ts';
import { SIDES } from '../case/schema.ts';
import { dynamicPressureOf } from '../case/setup.ts';
import { machOf, soundSpeedOf } from '../gas/thermodynamics.ts';
import { greatestOverSide } from '../results/sides.ts';
import type { Field } from '../stepping/field.ts';

// What a finished flow says about its own domain. All are collective.

/** Of the stream's pressure. A shock raises it by more. */
const SHOCK_RISE = 0.05;
/** Of the ambient sound speed. Eddies that pass an outlet turn a little gas back, and do no harm. */
const BACKFLOW = 0.3;
/** Gas that leaves more slowly than this is still in the near wake, before the throat that cuts a base off from the outlet. */
const WAKE_MACH = 0.5;
/** A reflected wave with less of a pressure coefficient does no harm. */
const HARMFUL_WAVE = 0.05;

function shockAtInlet(field: Field, side: number): string[] {
  const { inflow, gas, windAxes } = field.setup;
  const inwards = (side & 1 ? -1 : 1) * (windAxes?.drag[side >> 1] ?? 0);
  if (inwards * machOf(inflow, gas) <= 1) return [];
  if (greatestOverSide(field, side, ({ pressure }) => pressure) <= (1 + SHOCK_RISE) * inflow.pressure) return [];
  return [
    `The bow shock has reached the inlet, ${SIDES[side]}, so the loads are wrong. Move that side further from the body.`,
  ];
}

function backflow(field: Field, side: number): string[] {
  const fastest = greatestOverSide(field, side, ({ outflow }) => -outflow);
  if (fastest <= BACKFLOW * soundSpeedOf(field.setup.ambient, field.setup.gas)) return [];
  return [
    `Gas comes in through the outlet, ${SIDES[side]}, at up to ${Number(fastest.toPrecision(3))} m/s, so the loads may be wrong. ` +
      'Move that side further downstream, or make it "farfield".',
  ];
}

/** A supersonic outlet lets all waves go, but where the gas is subsonic it imposes the stream's pressure on the wake. */
function outletInWake(field: Field, side: number): string[] {
  const { ambient, gas, windAxes } = field.setup;
  const outwards = (side & 1 ? 1 : -1) * (windAxes?.drag[side >> 1] ?? 0);
  if (outwards * machOf(ambient, gas) <= 1) return [];
  const slowest = -greatestOverSide(field, side, (cell) => -cell.outflow / soundSpeedOf(cell, gas));
  if (slowest >= WAKE_MACH) return [];
  return [
    `The outlet, ${SIDES[side]}, stands in the subsonic wake, so it sets the pressure behind the body and the drag may be wrong. ` +
      'Move that side further downstream.',
  ];
}

/** A shock that meets an open side along the stream comes back in part, at the Mach angle or more steeply. */
function reflection(field: Field, side: number, bodies: Box): string[] {
  const { ambient, gas, domain, windAxes } = field.setup;
  const [axis, mach] = [side >> 1, machOf(ambient, gas)];
  if (axis === 0 || mach <= 1 || (windAxes?.drag[0] ?? 0) < 0.8) return [];
  const gap = gapAt(side, bodies, domain);
  const cotangent = Math.sqrt(mach ** 2 - 1);
  const lastStart = bodies.max[0] - Math.max(gap, 0) * cotangent - 0.05 * lengthAlong(bodies, [1, 0, 0]);
  const highest = greatestOverSide(field, side, ({ at, pressure }) => (at[0] < lastStart ? pressure : 0));
  const returned = ((highest - ambient.pressure) * (mach - cotangent)) / (mach + cotangent);
  if (returned <= HARMFUL_WAVE * dynamicPressureOf(field.setup)) return [];
  return [`A shock is reflected at ${SIDES[side]} onto the body, so the loads are wrong. Move that side further out.`];
}

export function domainFaults(field: Field, bodies: Box): string[] {
  const { boundaries, dimension, stop } = field.setup;
  // In true time a wake takes long to reach its length, and its first swirl passes any outlet.
  const isSteady = stop.steady !== undefined;
  return boundaries.slice(0, 2 * dimension).flatMap((boundary, side) => {
    if (boundary === 'outflow')
      return [...backflow(field, side), ...(isSteady ? outletInWake(field, side) : [])].slice(0, 1);
    const isHeld = boundary === 'inflow' || boundary === 'farfield';
    return isHeld ? [...shockAtInlet(field, side), ...reflection(field, side, bodies)] : [];
  });
}
