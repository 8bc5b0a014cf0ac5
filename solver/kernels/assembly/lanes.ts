// Every formula works on two cells at once. The build gives this type its arithmetic operators; a comparison
// gives a mask for `pick`.
export type Lanes = v128;

export function all(value: f64): Lanes {
  return f64x2.splat(value);
}

// V8 builds a vector constant anew at each use, in three instructions. The hot loops load theirs from memory.
const constants = memory.data<f64>([0.5, 0.5, 1, 1, 1e-300, 1e-300], 16);

export function half(): Lanes {
  return v128.load(constants);
}

export function one(): Lanes {
  return v128.load(constants, 16);
}

/** Keeps 0/0 out of a quotient. */
export function tiny(): Lanes {
  return v128.load(constants, 32);
}

export function pair(first: f64, second: f64): Lanes {
  return f64x2.replace_lane(all(first), 1, second);
}

export function first(lanes: Lanes): f64 {
  return f64x2.extract_lane(lanes, 0);
}

export function second(lanes: Lanes): f64 {
  return f64x2.extract_lane(lanes, 1);
}

export function swapped(lanes: Lanes): Lanes {
  return v128.shuffle<f64>(lanes, lanes, 1, 0);
}

export function loadPair(firstAddress: usize, secondAddress: usize): Lanes {
  return v128.load_lane<u64>(secondAddress, v128.load_zero<u64>(firstAddress), 1);
}

export function storePair(firstAddress: usize, secondAddress: usize, lanes: Lanes): void {
  v128.store_lane<u64>(firstAddress, lanes, 0);
  v128.store_lane<u64>(secondAddress, lanes, 1);
}

/** Gives `a` where either is NaN. */
export function least(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmin(a, b);
}

/** Gives `a` where either is NaN. */
export function greatest(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmax(a, b);
}

export function magnitude(lanes: Lanes): Lanes {
  return f64x2.abs(lanes);
}

export function root(lanes: Lanes): Lanes {
  return f64x2.sqrt(lanes);
}

export function power(base: Lanes, exponent: f64): Lanes {
  return pair(first(base) ** exponent, second(base) ** exponent);
}

export function pick(mask: Lanes, whenTrue: Lanes, whenFalse: Lanes): Lanes {
  return v128.bitselect(whenTrue, whenFalse, mask);
}

export function anyOf(mask: Lanes): bool {
  return v128.any_true(mask);
}

export function countOf(mask: Lanes): i32 {
  return popcnt(i64x2.bitmask(mask));
}
