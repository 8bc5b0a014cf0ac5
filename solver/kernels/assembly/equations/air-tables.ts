import { Lanes, max, min, one, splat } from '../lanes';
import { LANES_BYTES } from '../variant';
import { gatherAtOffsets } from '../wide';

// Reads the tables of `case/gas/air-tables.ts`, whose axes these are. In double precision only.

export enum Table {
  PressurePerEnergy,
  EnthalpyPerPressure,
  Gamma,
  TemperatureRatio,
}

const ROW_BITS = 1;
const COLUMN_BITS = 5;
/** A row has 2^this bytes. */
const ROW_SHIFT = 12;
const ROW_BYTES: usize = 1 << ROW_SHIFT;
const MANTISSA_BITS = 52;

@unmanaged
class Tables {
  leastDensity: Lanes;
  mostDensity: Lanes;
  leastEnergy: Lanes;
  mostEnergy: Lanes;
  /** Of the first table's node for a density and an energy whose bits are all zero. */
  origin: usize;
  tableBytes: usize;
  hottest: f64;
}

const tables = changetype<Tables>(memory.data(offsetof<Tables>(), LANES_BYTES));

function offsetsOf(density: Lanes, energy: Lanes): Lanes {
  const rows = i64x2.shr_u(density, MANTISSA_BITS - ROW_BITS);
  const columns = i64x2.shr_u(energy, MANTISSA_BITS - COLUMN_BITS);
  return i64x2.add(i64x2.shl(rows, ROW_SHIFT), i64x2.shl(columns, 3));
}

export function configureAir(
  address: usize,
  tableBytes: usize,
  leastDensity: f64,
  mostDensity: f64,
  leastEnergy: f64,
  mostEnergy: f64,
  hottest: f64,
): void {
  tables.leastDensity = splat(leastDensity);
  tables.mostDensity = splat(mostDensity * (1 - f64.EPSILON));
  tables.leastEnergy = splat(leastEnergy);
  tables.mostEnergy = splat(mostEnergy * (1 - f64.EPSILON));
  tables.origin = address - <usize>i32x4.extract_lane(offsetsOf(tables.leastDensity, tables.leastEnergy), 0);
  tables.tableBytes = tableBytes;
  tables.hottest = hottest;
}

function valuesAt(address: usize, offsets: Lanes): Lanes {
  if (LANES_BYTES > 16) return gatherAtOffsets(address, offsets);
  const first = v128.load_zero<u64>(address + <usize>i32x4.extract_lane(offsets, 0));
  return v128.load_lane<u64>(address + <usize>i32x4.extract_lane(offsets, 2), first, 1);
}

/** How far a value is from its node to the next: the rest of its mantissa. */
function shareOf(value: Lanes, bits: i32): Lanes {
  return (i64x2.shr_u(i64x2.shl(value, 64 - MANTISSA_BITS + bits), 64 - MANTISSA_BITS) | one()) - one();
}

function between(low: Lanes, high: Lanes, share: Lanes): Lanes {
  return low + share * (high - low);
}

/** Beyond the table, and for NaN, it gives the value at an edge. */
export function lookUp(table: Table, density: Lanes, energy: Lanes): Lanes {
  const row = min(tables.mostDensity, max(tables.leastDensity, density));
  const column = min(tables.mostEnergy, max(tables.leastEnergy, energy));
  const offsets = offsetsOf(row, column);
  const thinner = tables.origin + <usize>table * tables.tableBytes;
  const denser = thinner + ROW_BYTES;
  const share = shareOf(column, COLUMN_BITS);
  return between(
    between(valuesAt(thinner, offsets), valuesAt(thinner + 8, offsets), share),
    between(valuesAt(denser, offsets), valuesAt(denser + 8, offsets), share),
    shareOf(row, ROW_BITS),
  );
}

/** A mask. False for NaN. */
export function isBeyondTables(density: Lanes, pressure: Lanes): Lanes {
  const work = pressure / density;
  const temperature = work * lookUp(Table.TemperatureRatio, density, work);
  return (density < tables.leastDensity) | (density > tables.mostDensity) | (temperature > splat(tables.hottest));
}
