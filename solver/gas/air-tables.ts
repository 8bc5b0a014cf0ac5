import { isothermAt } from './equilibrium.ts';

// Equilibrium air, as ratios that are constant in an ideal gas. A table has a row for each density and a column for each
// energy in a kilogram, which is p/ρ but for the first table. The nodes divide each octave evenly, so the leading bits
// of a number are its place, and `kernels/assembly/air-tables.ts` needs no logarithm.

export interface TableAxis {
  /** Powers of 2. */
  from: number;
  to: number;
  /** An octave has 2^bits intervals. */
  bits: number;
}

export const ROWS: TableAxis = { from: -30, to: 8, bits: 1 };
export const COLUMNS: TableAxis = { from: 13, to: 28, bits: 5 };
export const ROW_LENGTH = 512;

/** In K. Hotter atoms lose a second electron. */
export const HOTTEST = 15_000;

/** In the kernels' order: p/ρe against e, and then ρh/p, ρa²/p and ρT/p. */
export const TABLES = ['pressurePerEnergy', 'enthalpyPerPressure', 'gamma', 'temperatureRatio'] as const;
export type AirTables = Record<(typeof TABLES)[number], Float64Array>;

/** The isotherms that the tables are drawn from. Beyond them the ratios are held. */
const ISOTHERMS = { coldest: 180, logStep: 0.012, count: 450 };

const lastNodeOf = ({ from, to, bits }: TableAxis): number => (to - from) << bits;

const nodeAt = ({ from, bits }: TableAxis, n: number): number =>
  2 ** (from + (n >> bits)) * (1 + (n & ((1 << bits) - 1)) / (1 << bits));

function placeOf(axis: TableAxis, value: number): number {
  const octave = Math.floor(Math.log2(value));
  const place = (octave - axis.from + value / 2 ** octave - 1) * (1 << axis.bits);
  return place > 0 ? Math.min(place, lastNodeOf(axis) - 1e-9) : 0;
}

export function lookUp(table: Float64Array, density: number, energy: number): number {
  const [row, column] = [placeOf(ROWS, density), placeOf(COLUMNS, energy)];
  const corner = ROW_LENGTH * Math.floor(row) + Math.floor(column);
  const along = (n: number): number => table[n] + (column % 1) * (table[n + 1] - table[n]);
  return along(corner) + (row % 1) * (along(corner + ROW_LENGTH) - along(corner));
}

/** From values at rising energies. */
function fillRow(table: Float64Array, row: number, energies: number[], values: number[]): void {
  for (let column = 0, n = 0; column <= lastNodeOf(COLUMNS); column++) {
    const energy = nodeAt(COLUMNS, column);
    while (n < energies.length - 2 && energies[n + 1] < energy) n++;
    const share = Math.max(0, Math.min(1, (energy - energies[n]) / (energies[n + 1] - energies[n])));
    table[ROW_LENGTH * row + column] = values[n] + share * (values[n + 1] - values[n]);
  }
}

function build(): AirTables {
  const temperatures = Array.from(
    { length: ISOTHERMS.count },
    (_, n) => ISOTHERMS.coldest * Math.exp(ISOTHERMS.logStep * n),
  );
  const isotherms = temperatures.map(isothermAt);
  const densities = Array.from({ length: lastNodeOf(ROWS) + 1 }, (_, row) => nodeAt(ROWS, row));
  const states = densities.map((density) =>
    isotherms.map((isotherm) => {
      const { pressure, energy } = isotherm(density);
      return { work: pressure / density, energy };
    }),
  );
  const tables = Object.fromEntries(
    TABLES.map((name) => [name, new Float64Array(ROW_LENGTH * densities.length)]),
  ) as AirTables;
  const around = (n: number, count: number): number[] => [Math.max(0, n - 1), Math.min(count - 1, n + 1)];
  states.forEach((line, row) => {
    const [thinner, denser] = around(row, densities.length);
    // a² = (∂p/∂ρ)_T + T·(∂p/∂T)²/(ρ²·c_v)
    const gammas = line.map(({ work }, n) => {
      const [colder, hotter] = around(n, line.length).map((each) => ({
        ...line[each],
        temperature: temperatures[each],
      }));
      const byDensity =
        (states[denser][n].work - states[thinner][n].work) / Math.log(densities[denser] / densities[thinner]);
      const warming = (hotter.temperature - colder.temperature) * (hotter.energy - colder.energy);
      return 1 + (byDensity + (temperatures[n] * (hotter.work - colder.work) ** 2) / warming) / work;
    });
    const works = line.map(({ work }) => work);
    fillRow(
      tables.pressurePerEnergy,
      row,
      line.map(({ energy }) => energy),
      line.map(({ work, energy }) => work / energy),
    );
    fillRow(
      tables.enthalpyPerPressure,
      row,
      works,
      line.map(({ work, energy }) => 1 + energy / work),
    );
    fillRow(tables.gamma, row, works, gammas);
    fillRow(
      tables.temperatureRatio,
      row,
      works,
      works.map((work, n) => temperatures[n] / work),
    );
  });
  return tables;
}

let built: AirTables | undefined;

/** Built when first asked for, in a fraction of a second. */
export function airTables(): AirTables {
  built ??= build();
  return built;
}
