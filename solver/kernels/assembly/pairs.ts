import { Lanes, splat } from './lanes';

// For the kernels that are always in double precision, and give each of their two lanes a meaning.

export function pair(first: f64, second: f64): Lanes {
  return f64x2.replace_lane(splat(first), 1, second);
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

export function firsts(a: Lanes, b: Lanes): Lanes {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function seconds(a: Lanes, b: Lanes): Lanes {
  return v128.shuffle<f64>(a, b, 1, 3);
}
