import type { Setup } from '../../solver/case/setup.ts';
import type { GasState } from '../../solver/gas/equation-of-state.ts';
import { temperatureOf } from '../../solver/gas/thermodynamics.ts';
import { CaseNumber } from '../case/controls.tsx';
import { valueAtKey } from '../case/json.ts';
import { useCase } from '../case/store.ts';

/** Any two fix the third, so typing a third takes the place of this one. */
const GIVES_WAY = { pressure: 'density', temperature: 'density', density: 'temperature' };

const NAMES = ['pressure', 'temperature', 'density'] as const;

/** `at` is the key that holds the three, and `state` is what they come to. */
export function GasFields({ at, state, gas }: { at: string; state?: GasState; gas?: Setup['gas'] }) {
  const source = useCase();
  const derived = state && gas && { ...state, temperature: temperatureOf(state, gas) };
  return NAMES.map((name) => {
    const isFixed = NAMES.every((other) => other === name || valueAtKey(source, `${at}.${other}`) !== undefined);
    return (
      <CaseNumber
        key={name}
        at={`${at}.${name}`}
        help="Static. Any two of pressure, temperature and density fix the third."
        auto={derived?.[name]}
        clears={[`${at}.altitude`, ...(isFixed ? [`${at}.${GIVES_WAY[name]}`] : [])]}
      />
    );
  });
}
