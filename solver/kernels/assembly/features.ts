import { all, first, greatest, Lanes, least, magnitude, pick, root, second } from './lanes';
import { Direction, directionOf, variableStride } from './layout';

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
    this.minX = min(this.minX, x);
    this.minY = min(this.minY, y);
    this.minZ = min(this.minZ, z);
    this.maxX = max(this.maxX, x);
    this.maxY = max(this.maxY, y);
    this.maxZ = max(this.maxZ, z);
  }
}

let shockWeight = all(0);
let contactWeight = all(0);
let floorDensity = all(0);
let floorPressure = all(0);

/** Jumps are relative to the lesser value, but to no less than the floor: a near vacuum is full of large ratios. */
export function configureFeatures(shocks: bool, contacts: bool, density: f64, pressure: f64): void {
  shockWeight = all(shocks ? 1 : 0);
  contactWeight = all(contacts ? 1 : 0);
  floorDensity = all(density);
  floorPressure = all(pressure);
}

function variableOf(cell: usize, variable: i32): Lanes {
  return v128.load(cell + <usize>variable * variableStride);
}

function change(cell: usize, neighbour: usize, variable: i32): Lanes {
  return variableOf(neighbour, variable) - variableOf(cell, variable);
}

/** The strength of the feature between two cells and their neighbours along an axis. NaN beside a solid. */
function strength(cell: usize, neighbour: usize, axis: i32): Lanes {
  const perDensity = all(1) / greatest(least(variableOf(cell, 0), variableOf(neighbour, 0)), floorDensity);
  const perPressure = all(1) / greatest(least(variableOf(cell, 4), variableOf(neighbour, 4)), floorPressure);
  const pressureJump = magnitude(change(cell, neighbour, 4)) * perPressure;
  const isCompressed = change(cell, neighbour, 1 + axis) <= all(0);
  const shock = pick(isCompressed, pressureJump, all(0));

  // What the pressure does not explain: a jump of density, or of the velocity along the face in units of √(p/ρ).
  const shear = greatest(
    magnitude(change(cell, neighbour, 1 + ((axis + 1) % 3))),
    magnitude(change(cell, neighbour, 1 + ((axis + 2) % 3))),
  );
  const slip = all(0.5) * shear * root(perPressure / perDensity);
  const contact = greatest(magnitude(change(cell, neighbour, 0)) * perDensity, slip) - pressureJump;
  return greatest(shock * shockWeight, contact * contactWeight);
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
        // The last pair of a row has no neighbours ahead, so it looks again at the faces one cell back.
        const from = hasNext(x, i + 1) ? cell : cell - x.stride;
        let found = greatest(all(0), strength(from, from + x.stride, 0));
        if (hasNext(y, j)) found = greatest(found, strength(cell, cell + y.stride, 1));
        if (hasNext(z, k)) found = greatest(found, strength(cell, cell + z.stride, 2));

        const value = max(first(found), second(found));
        if (value <= weak) continue;
        strongest = max(strongest, value);
        weakExtent.include(i, j, k);
        if (value > strong) strongExtent.include(i, j, k);
      }
    }
  }
  return strongest;
}
