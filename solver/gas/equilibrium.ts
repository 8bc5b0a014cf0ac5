import { solveLinear } from '../base/linear-system.ts';
import { AIR } from './atmosphere.ts';
import { SPECIES, STANDARD_PRESSURE, standardStateOf } from './species.ts';

// Air in chemical equilibrium, by element potentials: a species has exp(Σ content·potential − G/RT) moles in the volume
// that a mole has at the standard pressure. Newton's method finds the potentials that keep the atoms and the charge.

/** In J/(mol·K). */
const MOLAR_GAS_CONSTANT = 8.314462618;

/** In a kilogram of cold air. Argon takes no part. */
const COLD_MOLES = AIR.gasConstant / MOLAR_GAS_CONSTANT;
const [NITROGEN, OXYGEN, ARGON] = [0.7811, 0.2096, 0.0093].map((share) => share * COLD_MOLES);
const ATOMS = [2 * NITROGEN, 2 * OXYGEN];

/** In K. Nothing has reacted yet, and in colder air the rarest species would underflow. */
const UNREACTED = 500;
const TOLERANCE = 1e-9;
const MOST_ITERATIONS = 50;

const indexOf = (name: string): number => SPECIES.findIndex((species) => species.name === name);
const [N2, O2, N, O, ELECTRON] = ['N2', 'O2', 'N', 'O', 'e-'].map(indexOf);

/** Makes the energy zero at 0 K, as an ideal gas's is. */
const ENERGY_ZERO =
  MOLAR_GAS_CONSTANT *
  (NITROGEN * standardStateOf(SPECIES[N2], 1e-9).enthalpy + OXYGEN * standardStateOf(SPECIES[O2], 1e-9).enthalpy) *
  1e-9;

/** All but the pressure are for a kilogram. */
export interface Equilibrium {
  pressure: number;
  energy: number;
  entropy: number;
  /** Of each of `SPECIES`. */
  moles: number[];
  allMoles: number;
}

/** `bare` is the logarithm of each species' moles with potentials of zero. */
function molesFor(bare: number[]): number[] {
  const guess = (atoms: number, atom: number, molecule: number): number =>
    Math.min(Math.log(atoms) - bare[atom], (Math.log(atoms / 2) - bare[molecule]) / 2);
  const potentials = [guess(ATOMS[0], N, N2), guess(ATOMS[1], O, O2), -bare[ELECTRON] - 10];
  const moles = bare.slice();
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    // For nitrogen, oxygen and the ions' charge: the derivatives by each potential, and the sum itself.
    const rows = [
      [0, 0, 0, 0],
      [0, 0, 0, 0],
      [0, 0, 0, 0],
    ];
    SPECIES.forEach(({ content }, n) => {
      moles[n] = Math.exp(
        bare[n] + content[0] * potentials[0] + content[1] * potentials[1] + content[2] * potentials[2],
      );
      for (let row = 0; row < 3 && n !== ELECTRON; row++) {
        const amount = Math.abs(content[row]) * moles[n];
        for (let column = 0; column < 3; column++) rows[row][column] += amount * content[column];
        rows[row][3] += amount;
      }
    });
    // In logarithms the equations are nearly linear.
    rows.forEach((row, n) => {
      for (let column = 0; column < 3; column++) row[column] /= row[3];
      row[3] = Math.log((ATOMS[n] ?? moles[ELECTRON]) / row[3]);
    });
    rows[2][2] -= 1;
    if (!rows.some((row) => Math.abs(row[3]) > TOLERANCE)) break;
    solveLinear(rows).forEach((step, n) => {
      potentials[n] += step;
    });
  }
  return moles;
}

/** Gives the state at any density. What depends on the temperature alone is found once. */
export function isothermAt(temperature: number): (density: number) => Equilibrium {
  const own = SPECIES.map((species) => standardStateOf(species, temperature));
  const reacting = temperature < UNREACTED ? SPECIES.map((species) => standardStateOf(species, UNREACTED)) : own;
  const thermalEnergy = MOLAR_GAS_CONSTANT * temperature;
  return (density) => {
    const standardMoles = Math.log(STANDARD_PRESSURE / (thermalEnergy * density));
    const moles = molesFor(reacting.map(({ enthalpy, entropy }) => entropy - enthalpy + standardMoles));
    let [allMoles, energy, entropy] = [ARGON, 1.5 * ARGON, ARGON * (2.5 * Math.log(temperature) + standardMoles)];
    moles.forEach((amount, n) => {
      allMoles += amount;
      energy += amount * (own[n].enthalpy - 1);
      if (amount > 0) entropy += amount * (own[n].entropy + standardMoles - Math.log(amount));
    });
    return {
      pressure: density * allMoles * thermalEnergy,
      energy: energy * thermalEnergy - ENERGY_ZERO,
      entropy: MOLAR_GAS_CONSTANT * entropy,
      moles,
      allMoles,
    };
  };
}

export const equilibriumAt = (density: number, temperature: number): Equilibrium => isothermAt(temperature)(density);

export const moleFractionIn = ({ moles, allMoles }: Equilibrium, name: string): number =>
  moles[indexOf(name)] / allMoles;

const HEATS_OF_FORMATION = SPECIES.map(
  (species) => MOLAR_GAS_CONSTANT * 298.15 * standardStateOf(species, 298.15).enthalpy,
);

/** What a kilogram gives up by recombining. */
export const chemicalEnergyOf = ({ moles }: Equilibrium): number =>
  moles.reduce((sum, amount, n) => sum + amount * HEATS_OF_FORMATION[n], 0);
