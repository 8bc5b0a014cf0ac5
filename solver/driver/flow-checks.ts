import { machOf, soundSpeedOf } from '../case/flow.ts';
import { SIDES } from '../case/schema.ts';
import type { Axis } from '../case/vector.ts';
import { type Block, layerOf } from '../mesh/block-tree.ts';
import { unflatten } from '../mesh/nodes.ts';
import type { Field } from '../stepping/field.ts';

// What a finished flow says about its own domain. All are collective.

/** Of the stream's pressure. A shock raises it by more. */
const SHOCK_RISE = 0.05;
/** Of the ambient sound speed. Eddies that pass an outlet turn a little gas back, and do no harm. */
const BACKFLOW = 0.3;

/** The greatest of a measure over the gas cells that line a side of the domain. */
function greatestAtSide(field: Field, side: number, measureIn: (block: Block) => (slot: number) => number): number {
  const { mesh, layout, communicator } = field;
  const axis = (side >> 1) as Axis;
  let greatest = Number.NEGATIVE_INFINITY;
  for (const block of field.ownBlocks()) {
    if (mesh.tree.across(block, axis, side & 1) !== 'boundary') continue;
    const [layer, measure] = [layerOf(block, axis, side & 1, 0), measureIn(block)];
    for (let slot = 0; slot < layout.cells; slot++) {
      if (unflatten(slot, layout.shape)[axis] === layer && measure(slot) > greatest) greatest = measure(slot);
    }
  }
  return communicator.max(greatest);
}

function shockAtInlet(field: Field, side: number): string[] {
  const { inflow, gas, windAxes } = field.setup;
  const inwards = (side & 1 ? -1 : 1) * (windAxes?.drag[side >> 1] ?? 0);
  if (inwards * machOf(inflow, gas) <= 1) return [];
  const highest = greatestAtSide(field, side, (block) => {
    const pressure = field.primitives(block)[4];
    return (slot) => pressure[slot];
  });
  if (highest <= (1 + SHOCK_RISE) * inflow.pressure) return [];
  return [
    `The bow shock has reached the inlet, ${SIDES[side]}, so the loads are wrong. Move that side further from the body.`,
  ];
}

function backflow(field: Field, side: number): string[] {
  const fastest = greatestAtSide(field, side, (block) => {
    const velocity = field.primitives(block)[1 + (side >> 1)];
    return (slot) => (side & 1 ? -velocity[slot] : velocity[slot]);
  });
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
