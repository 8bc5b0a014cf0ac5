import type { GasState, Setup } from '../../solver/case/setup.ts';
import { axesOf } from '../../solver/case/vector.ts';
import type { Curve, Field, Sample } from '../../solver/service/protocol.ts';
import { formatCoefficient, labelWithUnit } from '../format.ts';
import type { Pictures } from '../pictures/store.ts';
import { greeting } from '../state/connection.ts';
import type { Monitor } from '../state/view.ts';

export interface Column {
  label: string;
  /** NaN is a gap. */
  values: number[];
}

/** What a monitor plots, and what its CSV file holds. */
export interface Table {
  x: Column;
  series: Column[];
  scale?: 'log' | 'reversed';
  /** The start of an impulsive run dwarfs the rest, so it is left out of the vertical range. */
  settles?: boolean;
  /** The points follow a loop, and are not in the order of x. */
  isLoop?: boolean;
  format?(value: number): string;
}

export const forceUnitOf = ({ dimension }: Setup): string => ['Pa', 'N/m', 'N'][dimension - 1];

/** About the axis at right angles to drag and lift, positive when it raises the nose. */
export const pitchOf = (moment: number[], { dimension }: Setup): number => (dimension === 3 ? moment[1] : -moment[2]);

export function monitorsOf({ bodies, probes, dimension }: Setup): Monitor[] {
  const applies: Record<Monitor, boolean> = {
    Forces: bodies.length > 0,
    Residual: bodies.length > 0,
    Probes: probes.length > 0,
    Cells: true,
    Line: true,
    'Wall section': bodies.length > 0 && dimension > 1,
  };
  return (Object.keys(applies) as Monitor[]).filter((monitor) => applies[monitor]);
}

export function historyTable(monitor: Monitor, samples: Sample[], setup: Setup): Table {
  const column = (label: string, read: (sample: Sample) => number | undefined): Column => ({
    label,
    values: samples.map((sample) => read(sample) ?? Number.NaN),
  });
  const x = column('Time (s)', ({ time }) => time);
  if (monitor === 'Residual') return { x, series: [column('Residual', ({ residual }) => residual)], scale: 'log' };
  if (monitor === 'Cells') return { x, series: [column('Cells', ({ cells }) => cells)] };
  if (monitor === 'Probes') {
    const pressureAt = (name: string) => (sample: Sample) => (sample.probes[name] as GasState | undefined)?.pressure;
    return { x, series: setup.probes.map(({ name }) => column(`Pressure at ${name} (Pa)`, pressureAt(name))) };
  }
  if (!setup.windAxes) {
    const forceAlong = (axis: number) =>
      column(`Force ${'xyz'[axis]} (${forceUnitOf(setup)})`, ({ force }) => force[axis]);
    return { x, series: axesOf(setup.dimension).map(forceAlong) };
  }
  const series = [
    column('Drag coefficient', ({ coefficients }) => coefficients?.drag),
    column('Lift coefficient', ({ coefficients }) => coefficients?.lift),
    column('Moment coefficient', ({ coefficients }) => coefficients && pitchOf(coefficients.moment, setup)),
  ];
  return { x, series, settles: true, format: formatCoefficient };
}

const curveTable = (xLabel: string, field: Field, { abscissa, values }: Curve): Table => ({
  x: { label: xLabel, values: [...abscissa] },
  series: [{ label: labelWithUnit(greeting().fields[field]), values: [...values] }],
});

/** Undefined until the service has sampled the flow. */
export function curveTableOf(monitor: Monitor, { line, wallSection }: Pictures): Table | undefined {
  if (monitor === 'Line') return line && curveTable('Distance along the line (m)', line.request.field, line.picture);
  if (!wallSection) return undefined;
  const { field } = wallSection.request;
  // Aerodynamicists draw suction upwards.
  return {
    ...curveTable('x (m)', field, wallSection.picture),
    isLoop: true,
    scale: field === 'cp' ? 'reversed' : undefined,
  };
}
