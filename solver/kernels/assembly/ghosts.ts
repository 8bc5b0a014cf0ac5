import { soundSpeed, toConserved, toPrimitive } from './equations';
import { first, LANES, max, min, one, power, select, splat, sqrt } from './lanes';
import { above, beside, cellAt, ghostAt, pencilAt, pencilCount, readCells, readRun, writeCells } from './layout';
import { settings } from './settings';
import { Conserved, conservedAt, LANES_BYTES, primitiveAt, VARIABLES } from './state';

enum Boundary {
  Inflow,
  Outflow,
  Farfield,
  Transmissive,
  Reflective,
  Reservoir,
}

const scratch = memory.data(4 * 80, 16);
const inside = primitiveAt(scratch, 0);
const outside = primitiveAt(scratch, 1);
const held = conservedAt(scratch, 2);
const image = conservedAt(scratch, 3);

/** Copies layers `near` and `far` of a block into a halo. */
export function packHalo(halo: usize, block: usize, near: i32, far: i32): void {
  for (let k = 0; k < above.size; k++) {
    for (let j = 0; j < beside.size; j += LANES) {
      const nearCell = cellAt(block, near, j, k);
      const farCell = cellAt(block, far, j, k);
      readCells(nearCell, nearCell + beside.stride, ghostAt(halo, pencilAt(j, k), 0));
      readCells(farCell, farCell + beside.stride, ghostAt(halo, pencilAt(j, k), 1));
    }
  }
}

/** The held gas, expanded from rest along its isentrope to the speed at which the gas inside is drawn in. */
function drawFromReservoir(state: Conserved, outwards: f64): void {
  const gamma = first(settings.gamma);
  const stillSound = soundSpeed(outside);
  const sonic = stillSound * sqrt(splat(2 / (gamma + 1)));
  const speed = min(max(splat(-outwards) * inside.u, splat(0)), sonic);
  const cooling = one() - (splat((gamma - 1) / 2) * speed * speed) / (stillSound * stillSound);
  const thinning = power(cooling, 1 / (gamma - 1));
  inside.set(
    outside.density * thinning,
    splat(-outwards) * speed,
    splat(0),
    splat(0),
    outside.pressure * thinning * cooling,
  );
  toConserved(inside, state);
}

/**
 * Turns the state just inside a boundary into the ghost outside it. Where that is the held state, the face's Riemann
 * problem takes from it only the waves that come in, so one rule serves subsonic and supersonic flow.
 */
function applyBoundary(state: Conserved, kind: Boundary, outwards: f64): void {
  if (kind === Boundary.Transmissive) return;
  if (kind === Boundary.Reflective) {
    state.momentumU = -state.momentumU;
    return;
  }
  if (kind === Boundary.Inflow) {
    state.copy(held);
    return;
  }
  toPrimitive(state, inside);
  if (kind === Boundary.Reservoir) {
    drawFromReservoir(state, outwards);
    return;
  }
  const leavesSupersonic = splat(outwards) * inside.u >= soundSpeed(inside);
  let ghost = held;
  if (kind === Boundary.Outflow) {
    // Gas that turns back is drawn from still ambient gas. A copy of itself would let it gain speed without limit.
    const leaves = splat(outwards) * inside.u >= splat(0);
    const still = splat(0);
    inside.set(
      select(leaves, inside.density, outside.density),
      select(leaves, inside.u, still),
      select(leaves, inside.v, still),
      select(leaves, inside.w, still),
      outside.pressure,
    );
    ghost = conservedAt(changetype<usize>(inside));
    toConserved(inside, ghost);
  }
  for (let k = 0; k < VARIABLES; k++) state.put(k, select(leavesSupersonic, state.at(k), ghost.at(k)));
}

function hold(cell: usize): void {
  readCells(cell, cell, held);
  toPrimitive(held, outside);
}

/**
 * Applies a boundary to a halo that holds the block's own outermost layers. `heldCell` has the gas outside; if that
 * `varies`, it is the first of a row with a cell for each line.
 */
export function fillBoundaryHalo(halo: usize, kind: Boundary, outwards: f64, heldCell: usize, varies: bool): void {
  hold(heldCell);
  for (let pencil = 0, count = pencilCount(); pencil < count; pencil++) {
    if (varies) {
      readRun(heldCell + <usize>pencil * LANES_BYTES, held);
      toPrimitive(held, outside);
    }
    const near = ghostAt(halo, pencil, 0);
    const far = ghostAt(halo, pencil, 1);
    applyBoundary(near, kind, outwards);
    if (kind === Boundary.Reflective) applyBoundary(far, kind, outwards);
    else far.copy(near);
  }
}

/** The same for a single cut cell on the boundary. */
export function fillBoundaryCell(ghost: usize, cell: usize, kind: Boundary, outwards: f64, heldCell: usize): void {
  hold(heldCell);
  readCells(cell, cell, image);
  applyBoundary(image, kind, outwards);
  writeCells(ghost, ghost, image);
}
