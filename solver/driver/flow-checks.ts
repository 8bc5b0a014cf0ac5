import { machOf, soundSpeedOf } from '../case/flow.ts';
import { SIDES } from '../case/schema.ts';
import type { Axis } from '../case/vector.ts';
import { layerOf } from '../mesh/block-tree.ts';
import { unflatten } from '../mesh/nodes.ts';
import type { Field } from '../stepping/field.ts';

// What a finished flow says about its own domain. All are collective.

const PRESSURE = 4;
/** Of the stream's pressure. A shock raises it by more. */
const SHOCK_RISE = 0.05;
/** Of the ambient sound speed. Eddies that pass an outlet turn a little gas back, and do no harm. */
const BACKFLOW = 0.3;

/** The greatest of a primitive variable, times `sign`, over the gas cells that line a side of the domain. */
function greatestAtSide(field: Field, side: number, variable: number, sign: number): number {
  const { mesh, layout, communicator } = field;
  const axis = (side >> 1) as Axis;
  let greatest = Number.NEGATIVE_INFINITY;
  for (const block of field.ownBlocks()) {
    if (mesh.tree.across(block, axis, side & 1) !== 'boundary') continue;
    const [layer, values] = [layerOf(block, axis, side & 1, 0), field.primitives(block)[variable]];
    for (let slot = 0; slot < layout.cells; slot++) {
      const value = sign * values[slot];
      if (value > greatest && unflatten(slot, layout.shape)[axis] === layer) greatest = value;
    }
  }
  return communicator.max(greatest);
}

function shockAtInlet(field: Field, side: number): string[] {
  const { inflow, gas, windAxes } = field.setup;
  const inwards = (side & 1 ? -1 : 1) * (windAxes?.drag[side >> 1] ?? 0);
  if (inwards * machOf(inflow, gas) <= 1) return [];
  const highest = greatestAtSide(field, side, PRESSURE, 1);
  if (highest <= (1 + SHOCK_RISE) * inflow.pressure) return [];
  return [
    `The bow shock has reached the inlet, ${SIDES[side]}, so the loads are wrong. Move that side further from the body.`,
  ];
}

function backflow(field: Field, side: number): string[] {
  const fastest = greatestAtSide(field, side, 1 + (side >> 1), side & 1 ? -1 : 1);
  if (fastest <= BACKFLOW * soundSpeedOf(field.setup.ambient, field.setup.gas)) return [];
  return [
    `Gas comes in through the outlet, ${SIDES[side]}, at up to ${Number(fastest.toPrecision(3))} m/s, so the loads may be wrong. ` +
      'Move that side further downstream, or make it "farfield".',
  ];
}

/** Each is a reason not to trust the loads on a body in a stream. */
export function failedChecksOf(field: Field): string[] {
  const { boundaries, dimension, windAxes, bodies } = field.setup;
  if (!windAxes || bodies.length === 0) return [];
  return boundaries.slice(0, 2 * dimension).flatMap((boundary, side) => {
    if (boundary === 'outflow') return backflow(field, side);
    return boundary === 'inflow' || boundary === 'farfield' ? shockAtInlet(field, side) : [];
  });
}
