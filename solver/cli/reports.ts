import { availableParallelism } from 'node:os';
import { describeBytes, describeCount } from '../base/amounts.ts';
import { describeBox } from '../base/boxes.ts';
import { norm } from '../base/vector.ts';
import { finestLevelOf, type Setup, spaceOf } from '../case/setup.ts';
import { machOf } from '../gas/thermodynamics.ts';
import { gridOf, spacingAt } from '../mesh/tree/grid.ts';
import { diskFor } from '../plan/disk.ts';
import { footprintOf, memoryFor } from '../plan/memory.ts';
import { describeBand } from '../present/band.ts';
import { describeHeating } from '../present/heating.ts';
import { describeBasis, describeSymmetry, realAirAdvice } from '../present/setup.ts';
import type { TotalDrag } from '../results/drag/total-drag.ts';
import type { Heating } from '../results/heating.ts';
import type { MeshReport, Summary } from '../results/report.ts';
import type { Stability } from '../results/stability.ts';
import type { Progress } from '../service/runs/run-types.ts';
import { describeNumber, describeSeconds, printable } from './terminal.ts';

type Row = [label: string, value: string];

const METRES = ['', 'm', 'm²', 'm³'];
const PER_SPAN = ['', '/m²', '/m', ''];
const SHOCK_FREE_MACH = 0.7;

const table = (rows: Row[]): string =>
  rows.map(([label, value]) => `  ${printable(label).padEnd(18)} ${printable(value)}`).join('\n');

const describeVector = (vector: number[]): string => `[${vector.map((part) => describeNumber(part)).join(', ')}]`;
const describeRange = (range: number[], unit: string): string =>
  `${range.map((end) => describeNumber(end)).join(' to ')} ${unit}`;

export function describeMesh(mesh: MeshReport, setup: Setup, threads = availableParallelism()): string {
  const { dimension, domain, refinement } = setup;
  const finest = spacingAt(gridOf(setup), finestLevelOf(refinement)).slice(0, dimension);
  const base = domain.cells.slice(0, dimension).join(' × ');
  const disk = diskFor(mesh, setup);
  const space = spaceOf(setup);
  const rows: Row[] = [
    ['Domain', describeBox(domain, dimension)],
    [
      'Base grid',
      `${base}, halved ${finestLevelOf(refinement)}× to cells of ${describeNumber(Math.max(...finest), 3)} m`,
    ],
    ...(setup.symmetry ? [['Symmetry', `${describeSymmetry(setup)}; results are the whole body’s`] as Row] : []),
    ['Cells', `${describeCount(mesh.cells)}, of which ${describeCount(mesh.cutCells)} are cut`],
    ['Gas volume', `${describeNumber(mesh.fluidVolume, 6)} ${METRES[space]}`],
    ...solidRows(mesh, space),
    [
      'Memory',
      `about ${describeBytes(memoryFor(mesh.cells, mesh.cutCells, footprintOf(setup, threads)))} at the start`,
    ],
    [
      'Disk',
      `up to about ${describeBytes(disk.expected)}, with ${disk.frames} ${disk.frames === 1 ? 'frame' : 'frames'}`,
    ],
  ];
  return `${printable(setup.name)} (${setup.axisymmetric ? 'axisymmetric' : `${dimension}D`})\n${table(rows)}`;
}

/** The cut cells' body beside the surface that it was made from. */
function solidRows({ cutCells, wallArea, solid }: MeshReport, dimension: number): Row[] {
  if (cutCells === 0 || dimension === 1) return [];
  const beside = (meshed: number, own: number, unit: string): string =>
    `${describeNumber(meshed)} ${unit} in cut cells, ${describeNumber(own)} ${unit} by the surface`;
  return [
    ['Solid volume', beside(solid.volume, solid.surfaceVolume, METRES[dimension])],
    ['Wall area', beside(wallArea, solid.surfaceArea, METRES[dimension - 1])],
  ];
}

export function describeProgress({ samples, secondsLeft, cellUpdatesPerSecond }: Progress): string[] {
  const { step, cells, coefficients } = samples[samples.length - 1];
  return [
    ...(secondsLeft === undefined ? [] : [`${describeSeconds(secondsLeft)} left`]),
    `step ${step}`,
    ...(coefficients ? [`Cd ${coefficients.drag.toFixed(4)}`] : []),
    `${describeCount(cells)} cells`,
    `${describeNumber(cellUpdatesPerSecond / 1e6, 3)} M updates/s`,
  ];
}

export function describeRun(summary: Summary, setup: Setup, folder: string): string {
  const { status, settled, steps, time, seconds, repairs, retries, cells } = summary;
  const outcome = status === 'stopped' ? 'Stopped' : settled ? 'Settled' : 'Finished';
  const rows: Row[] = [
    ...(summary.totalDrag ? totalDragRows(summary.totalDrag) : []),
    ...(summary.heating ? heatingRows(summary.heating, setup) : []),
    ...forceRows(summary, setup),
    ...(summary.stability ? stabilityRows(summary.stability) : []),
    ...partRows(summary, setup),
    ...(summary.massFlow === undefined
      ? []
      : [['Mass flow', `${describeNumber(summary.massFlow)} kg/s${PER_SPAN[spaceOf(setup)]}`] as Row]),
    ...rangeRows(summary, setup),
    ...Object.entries(summary.probes).map(([name, { pressure, density, velocity }]): Row => {
      const values = [`${describeNumber(pressure)} Pa`, `${describeNumber(density)} kg/m³`];
      return [`Probe ${name}`, [...values, `${describeNumber(norm(velocity))} m/s`].join(', ')];
    }),
    ['Cells', `${describeCount(cells)} at the end, with ${describeCount(repairs)} repairs to stay positive`],
    ...(summary.statesBeyondTables
      ? [['Gas tables', `a cell was outside them ${describeCount(summary.statesBeyondTables)} times`] as Row]
      : []),
    ...(retries ? [['Retries', `${retries.length}, with a safer scheme after the flow broke down`] as Row] : []),
    ['Wall time', `${describeSeconds(seconds.mesh)} to mesh, ${describeSeconds(seconds.solve)} to solve`],
    ['Results', folder],
  ];
  const heading = `${outcome} after ${describeCount(steps)} steps, at ${describeNumber(time)} s of flow time.`;
  return [heading, table(rows), ...notesOn(summary, setup, folder)].join('\n');
}

function totalDragRows(drag: TotalDrag): Row[] {
  const { value, band, format } = describeBand(drag);
  const turbulent = `${Math.round(100 * drag.turbulentShare)}% of the attached wall is turbulent`;
  return [
    ['Total drag', `${value} (${band})`],
    ['Its parts', `pressure ${format(drag.pressure)}, friction ${format(drag.friction)}, base ${format(drag.base)}`],
    ['Reynolds number', `${drag.reynoldsNumber.toExponential(1)} on the length; ${turbulent}`],
  ];
}

function stabilityRows({
  axialForce,
  normalForce,
  normalSlope,
  centerOfPressure,
  staticMargin,
  rollingMoment,
}: Stability): Row[] {
  if (normalSlope === undefined || centerOfPressure === undefined) return [];
  const margin = staticMargin === undefined ? '' : `; the static margin is ${staticMargin.toFixed(1)} calibres`;
  return [
    [
      'Body axes',
      `axial ${axialForce.toFixed(3)}, normal ${normalForce.toFixed(3)} (${describeNumber(normalSlope, 3)} a radian), roll ${(Number(rollingMoment.toFixed(4)) + 0).toFixed(4)}`,
    ],
    ['Centre of pressure', `${describeNumber(centerOfPressure, 3)} m behind the tip${margin}`],
  ];
}

/** The summary has them all. */
const MOST_PARTS_SHOWN = 12;

const partRows = ({ parts = [] }: Summary, setup: Setup): Row[] =>
  (parts.length > MOST_PARTS_SHOWN ? [] : parts).map(({ name, force, coefficients }) => [
    `On ${name}`,
    coefficients
      ? `drag ${coefficients.drag.toFixed(4)}, lift ${coefficients.lift.toFixed(4)}`
      : `${describeVector(force.slice(0, spaceOf(setup)))} N${PER_SPAN[spaceOf(setup)]}`,
  ]);

function heatingRows(heating: Heating, setup: Setup): Row[] {
  const { peak, wall } = describeHeating(heating);
  return [
    ['Peak heating', `${peak} at ${describeVector(heating.at.slice(0, setup.dimension))} m`],
    ['Total heating', `${describeNumber(heating.total, 2)} W${PER_SPAN[spaceOf(setup)]}, to the wall ${wall}`],
  ];
}

export const describeTotalDrag = (drag: TotalDrag, setup: Setup): string =>
  `${table([...totalDragRows(drag), ['Reference area', `${describeNumber(setup.reference.area)} m²${PER_SPAN[spaceOf(setup)]}`]])}\n${drag.advice}`;

function rangeRows({ range }: Summary, { equations }: Setup): Row[] {
  if (equations === 'advection') return [['Scalar', describeRange(range.density, '')]];
  return [
    ['Pressure', describeRange(range.pressure, 'Pa')],
    ['Density', describeRange(range.density, 'kg/m³')],
  ];
}

/** Of a flow that did not settle, the means. */
function forceRows(summary: Summary, setup: Setup): Row[] {
  const { mean, cutCells } = summary;
  if (cutCells === 0 || setup.equations === 'advection') return [];
  const { coefficients, force, moment } = mean ?? summary;
  const dimension = spaceOf(setup);
  const perSpan = PER_SPAN[dimension];
  const newtons = (vector: number[]): string => `${describeVector(vector.slice(0, dimension))} N${perSpan}`;
  const rows: Row[] = [['Force', newtons(force)]];
  if (mean) rows.push(['Its spread', newtons(mean.spread.force)]);
  if (dimension > 1) rows.push(['Moment', `${describeVector(dimension === 3 ? moment : [moment[2]])} N·m${perSpan}`]);
  if (mean) rows.push(['Averaged', `from ${describeNumber(mean.since)} s to the end`]);
  if (!coefficients) return rows;
  const coefficient = (key: 'drag' | 'lift'): string =>
    [coefficients[key], mean?.spread[key] ?? []]
      .flat()
      .map((value) => value.toFixed(4))
      .join(' ± ');
  return [
    ['Drag coefficient', coefficient('drag')],
    ['Lift coefficient', coefficient('lift')],
    [
      'Reference area',
      `${describeNumber(coefficients.referenceArea)} m²${perSpan}${setup.reference.basis ? `, ${describeBasis(setup)}` : ''}`,
    ],
    ...rows,
  ];
}

export const describeResume = (folder: string): string =>
  `Go on with: kerf resume ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`;

function notesOn({ status, coefficients, totalDrag, heating }: Summary, setup: Setup, folder: string): string[] {
  const { ambient, gas } = setup;
  if (status === 'stopped') return [describeResume(folder)];
  const notes = coefficients ? ['The drag coefficient and the force are the inviscid pressure’s alone.'] : [];
  if (totalDrag) notes.unshift(totalDrag.advice);
  else if (coefficients && machOf(ambient, gas) < SHOCK_FREE_MACH) {
    notes.push('With no shocks, most real drag comes from viscosity. Trust the lift and the pressures, not the drag.');
  }
  const [caveat, advice] = [heating && describeHeating(heating).caveat, realAirAdvice(setup)];
  if (caveat) notes.push(caveat);
  if (advice) notes.push(`${advice} Set "gas.model" to "equilibriumAir", or give --gas equilibriumAir.`);
  return notes;
}
