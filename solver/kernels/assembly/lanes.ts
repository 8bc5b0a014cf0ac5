// Every formula works on two cells at once. The build gives this type its arithmetic operators; a comparison
// gives a mask for `pick`.
export type Lanes = v128;

export function all(value: f64): Lanes {
  return f64x2.splat(value);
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
