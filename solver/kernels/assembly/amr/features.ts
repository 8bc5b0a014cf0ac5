import { abs, half, Lanes, max, maxOf, min, one, select, splat, sqrt } from '../lanes';
import { Direction, directionOf, variableStride } from '../layout';
import { loadRun } from '../stored';

// Finds shocks, contacts and slip lines in a block of primitive variables, by the jumps between neighbouring cells.

/** The cells that are over a threshold, as a box; empty while a minimum is above its maximum. */
@unmanaged
class Extent {
  minX: f64;
  minY: f64;
  minZ: f64;
  maxX: f64;
  maxY: f64;
  maxZ: f64;

  clear(): void {
    this.minX = this.minY = this.minZ = Infinity;
    this.maxX = this.maxY = this.maxZ = -Infinity;
  }

  include(x: f64, y: f64, z: f64): void {
    this.minX = Math.min(this.minX, x);
    this.minY = Math.min(this.minY, y);
    this.minZ = Math.min(this.minZ, z);
    this.maxX = Math.max(this.maxX, x);
    this.maxY = Math.max(this.maxY, y);
    this.maxZ = Math.max(this.maxZ, z);
  }
}

let shockWeight = splat(0);
let contactWeight = splat(0);
let floorDensity = splat(0);
let floorPressure = splat(0);

/** Jumps are relative to the lesser value, but to no less than the floor: a near vacuum is full of large ratios. */
export function configureFeatures(shocks: bool, contacts: bool, density: f64, pressure: f64): void {
  shockWeight = splat(shocks ? 1 : 0);
  contactWeight = splat(contacts ? 1 : 0);
  floorDensity = splat(density);
  floorPressure = splat(pressure);
}

function variableOf(cell: usize, variable: i32): Lanes {
  return loadRun(cell + <usize>variable * variableStride);
}

function change(cell: usize, stride: usize, variable: i32): Lanes {
  return variableOf(cell + stride, variable) - variableOf(cell, variable);
}

// The greatest of each kind of jump, and the convergence of the velocity, over the faces of the cells in hand.
let pressureJump = splat(0);
let contactJump = splat(0);
let convergence = splat(0);

/** Takes in the face ahead of two cells. Velocities are in units of √(p/ρ). A solid's NaN changes nothing. */
function includeFace(cell: usize, stride: usize, axis: i32): void {
  const perDensity = one() / max(min(variableOf(cell, 0), variableOf(cell + stride, 0)), floorDensity);
  const perPressure = one() / max(min(variableOf(cell, 4), variableOf(cell + stride, 4)), floorPressure);
  const perSpeed = sqrt(perPressure / perDensity);
  const pressure = abs(change(cell, stride, 4)) * perPressure;
  pressureJump = max(pressureJump, pressure);
  convergence = convergence - select(pressure >= splat(0), change(cell, stride, 1 + axis) * perSpeed, splat(0));

  // A contact or a slip line is a jump of density, or of the velocity along the face, that the pressure does not share.
  const shear = max(abs(change(cell, stride, 1 + ((axis + 1) % 3))), abs(change(cell, stride, 1 + ((axis + 2) % 3))));
  const jump = max(abs(change(cell, stride, 0)) * perDensity, half() * shear * perSpeed);
  contactJump = max(contactJump, jump - pressure);
}

/** In a weak shock Δp/p is √γ times the convergence. Twice leaves room, and still rules out every expansion. */
function strength(): Lanes {
  const shock = min(pressureJump, convergence + convergence);
  return max(contactJump * contactWeight, shock * shockWeight);
}

function hasNext(direction: Direction, position: i32): bool {
  return position + 1 < direction.size;
}

/** Writes the extents over `strong` and over `weak` to `result`, and returns the greatest strength. */
export function findFeatures(block: usize, strong: f64, weak: f64, result: usize): f64 {
  const strongExtent = changetype<Extent>(result);
  const weakExtent = changetype<Extent>(result + offsetof<Extent>());
  strongExtent.clear();
  weakExtent.clear();
  const x = directionOf(0);
  const y = directionOf(1);
  const z = directionOf(2);

  let strongest = 0.0;
  for (let k = 0; k < z.size; k++) {
    for (let j = 0; j < y.size; j++) {
      for (let i = 0; i < x.size; i += 2) {
        const cell = block + <usize>i * x.stride + <usize>j * y.stride + <usize>k * z.stride;
        pressureJump = contactJump = convergence = splat(0);
        // At the block's high sides there is no face ahead, so the one behind stands in for it.
        includeFace(hasNext(x, i + 1) ? cell : cell - x.stride, x.stride, 0);
        if (y.size > 1) includeFace(hasNext(y, j) ? cell : cell - y.stride, y.stride, 1);
        if (z.size > 1) includeFace(hasNext(z, k) ? cell : cell - z.stride, z.stride, 2);

        const value = maxOf(strength());
        if (value <= weak) continue;
        strongest = Math.max(strongest, value);
        weakExtent.include(i, j, k);
        if (value > strong) strongExtent.include(i, j, k);
      }
    }
  }
  return strongest;
}
