import { VARIABLES } from '../equations/state';
import { LANES_BYTES } from '../variant';

// Sums and means for the few cut cells that have several facets, or several neighbours across a face. An address here is
// that of one lane of a state.

/** `into` = `from` + `weight`·(`plus` − `minus`), so that a mean of equal states keeps their bits. */
@unmanaged
class Term {
  weight: f64;
  into: usize;
  from: usize;
  plus: usize;
  minus: usize;
}

export const TERM_BYTES = offsetof<Term>();

function termAt(terms: usize, n: i32): Term {
  return changetype<Term>(terms + <usize>n * TERM_BYTES);
}

export function defineTerm(
  terms: usize,
  n: i32,
  into: usize,
  from: usize,
  weight: f64,
  plus: usize,
  minus: usize,
): void {
  const term = termAt(terms, n);
  term.into = into;
  term.from = from;
  term.weight = weight;
  term.plus = plus;
  term.minus = minus;
}

export function addTerms(terms: usize, count: i32): void {
  for (let n = 0; n < count; n++) {
    const term = termAt(terms, n);
    for (let k: usize = 0; k < <usize>VARIABLES * LANES_BYTES; k += LANES_BYTES) {
      const difference = load<f64>(term.plus + k) - load<f64>(term.minus + k);
      store<f64>(term.into + k, load<f64>(term.from + k) + term.weight * difference);
    }
  }
}

/** Beyond a reflective side, u changes its sign in a state (`sign` 1). In a flux (−1), all but u's momentum do. */
export function mirrorState(image: usize, state: usize, sign: f64): void {
  for (let k = 0; k < VARIABLES; k++) {
    const offset = <usize>k * LANES_BYTES;
    store<f64>(image + offset, (k === 1 ? -sign : sign) * load<f64>(state + offset));
  }
}
