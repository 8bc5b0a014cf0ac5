import { axesOf, norm } from '../../solver/base/vector.ts';
import { type Setup, spaceOf } from '../../solver/case/setup.ts';
import type { GasState } from '../../solver/gas/equation-of-state.ts';
import { machOf, temperatureOf } from '../../solver/gas/thermodynamics.ts';
import type { Curve, Field, Sample, Summary } from '../../solver/service/window/protocol.ts';
import { formatCoefficient, labelWithUnit } from '../format.ts';
import type { Pictures } from '../pictures/store.ts';
import { greeting } from '../shell/connection.ts';
import type { Monitor, ProbeField } from '../viewer/store.ts';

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

export const forceUnitOf = (setup: Setup): string => ['Pa', 'N/m', 'N'][spaceOf(setup) - 1];

/** About the axis at right angles to drag and lift, positive when it raises the nose. */
export const pitchOf = (moment: number[], { dimension }: Setup): number => (dimension === 3 ? moment[1] : -moment[2]);

export const PROBE_READERS: Record<ProbeField, (state: GasState, gas: Setup['gas']) => number> = {
  pressure: ({ pressure }) => pressure,
  density: ({ density }) => density,
  temperature: temperatureOf,
  mach: machOf,
  speed: ({ velocity }) => norm(velocity),
};

/** In a closed room the forces on opposite walls cancel, and leave round-off. This is well above that. */
export const forceNoiseOf = ({ ambient, reference, dimension }: Setup): number =>
  1e-9 * ambient.pressure * reference.length ** (dimension - 1);

/** A curve is sampled from the flow on show. Any other monitor plots the run's history. */
export const isCurve = (monitor: Monitor): boolean => ['Line', 'Wall section', 'Along the body'].includes(monitor);

export function historyTable(monitor: Monitor, samples: Sample[], setup: Setup, probeField: ProbeField): Table {
  const column = (label: string, read: (sample: Sample) => number | undefined): Column => ({
    label,
    values: samples.map((sample) => read(sample) ?? Number.NaN),
  });
  const x = column('Time (s)', ({ time }) => time);
  if (monitor === 'Residual') return { x, series: [column('Residual', ({ residual }) => residual)], scale: 'log' };
  if (monitor === 'Cells') return { x, series: [column('Cells', ({ cells }) => cells)] };
  if (monitor === 'Probes') {
    const { label, unit } = greeting().fields[probeField];
    const probed = ({ name }: { name: string }): Column =>
      column(labelWithUnit({ label: `${label} at ${name}`, unit }), ({ probes }) => {
        const state: GasState | undefined = probes[name];
        return state && PROBE_READERS[probeField](state, setup.gas);
      });
    return { x, series: setup.probes.map(probed) };
  }
  if (!setup.windAxes) {
    const forceAlong = (axis: number) =>
      column(`Force ${'xyz'[axis]} (${forceUnitOf(setup)})`, ({ force }) =>
        Math.abs(force[axis]) < forceNoiseOf(setup) ? 0 : force[axis],
      );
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

/** Undefined until the run has finished. */
export function loadTableOf({ loadAlongBody }: Partial<Summary> = {}, setup: Setup): Table | undefined {
  if (!loadAlongBody) return undefined;
  const { from, to, forces } = loadAlongBody;
  const width = (to - from) / forces.length;
  const along = (label: string, axis: number): Column => ({
    label: `${label} (${spaceOf(setup) === 3 ? 'N/m' : 'N/m²'})`,
    values: forces.map((force) => force[axis] / width),
  });
  return {
    x: { label: 'x (m)', values: forces.map((_, n) => from + (n + 0.5) * width) },
    series: [setup.axisymmetric ? along('Axial load', 0) : along('Normal load', setup.dimension - 1)],
  };
}
