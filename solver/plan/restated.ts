import { InputError } from '../base/input-error.ts';
import { type Case, SIDES } from '../case/schema.ts';
import type { Setup } from '../case/setup.ts';

// Typing the value that Kerf chose must change nothing. Some keys also say that the case lays out its own mesh or scheme,
// which turns off other choices, so a key that only restates the plan is taken out before the plan is made.

type Group = 'domain' | 'boundaries' | 'refinement' | 'scheme';
type Key = [group: Group, name: string];
type Values = Record<string, unknown>;

const GROUPS: Group[] = ['domain', 'boundaries', 'refinement', 'scheme'];

/** Of a vector's size. The window shows a length to fewer digits than it has. */
const ROUNDING = 1e-3;

const valuesOf = (source: Case, group: Group): Values => source[group] ?? {};

function chosenFor(setup: Setup, [group, name]: Key): unknown {
  if (group === 'boundaries') return setup.boundaries[(SIDES as readonly string[]).indexOf(name)];
  return (setup[group] as object as Values)[name];
}

function isSame(given: unknown, chosen: unknown, isLength: boolean): boolean {
  if (!Array.isArray(given) || !Array.isArray(chosen)) return given === chosen;
  if (given.length === 0) return chosen.length === 0;
  return given.every(
    (value, n) => value === chosen[n] || (isLength && Math.abs(value - chosen[n]) <= ROUNDING * Math.abs(chosen[n])),
  );
}

/** A grid that the case gives is refined only if it has a "refinement", so that group stays even when it is empty. */
function without(source: Case, keys: Key[]): Case {
  const groups = GROUPS.filter((group) => source[group]).map((group) => {
    const kept = Object.entries(valuesOf(source, group)).filter(
      ([name]) => !keys.some((key) => key[0] === group && key[1] === name),
    );
    return [group, kept.length > 0 || group === 'refinement' ? Object.fromEntries(kept) : undefined];
  });
  return { ...source, ...Object.fromEntries(groups) };
}

/** The plan of a case without the keys that only restate it. The earlier groups are settled first, since the later follow from them. */
export function planWithoutRestated(source: Case, plan: (source: Case) => Setup): Setup {
  let restated = GROUPS.flatMap((group) =>
    Object.entries(valuesOf(source, group)).flatMap(([name, value]): Key[] =>
      value === undefined ? [] : [[group, name]],
    ),
  );
  while (restated.length > 0) {
    let differing = restated;
    try {
      const setup = plan(without(source, restated));
      differing = restated.filter(
        (key) => !isSame(valuesOf(source, key[0])[key[1]], chosenFor(setup, key), key[1] !== 'cells'),
      );
      if (differing.length === 0) return setup;
    } catch (error) {
      // The case cannot do without some of them.
      if (!(error instanceof InputError)) throw error;
    }
    const [[first]] = differing;
    restated = restated.filter((key) => key[0] !== first || (first !== 'domain' && !differing.includes(key)));
  }
  return plan(source);
}
