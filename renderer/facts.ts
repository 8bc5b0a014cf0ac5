// Numbers in words, for the panels and for the report.

import { sidesOf } from '../solver/base/boxes.ts';
import { axesOf, dot, norm } from '../solver/base/vector.ts';
import { type Airframe, finestLevelOf, type Setup, spaceOf } from '../solver/case/setup.ts';
import { staticMarginOf } from '../solver/case/static-margin.ts';
import { stagnationTemperatureOf } from '../solver/gas/stream.ts';
import { machOf, soundSpeedOf, temperatureOf } from '../solver/gas/thermodynamics.ts';
import { describeBand } from '../solver/present/band.ts';
import { describeHeating } from '../solver/present/heating.ts';
import { describeSymmetry, realAirAdvice } from '../solver/present/setup.ts';
import type { MeshReport, RunStatus, Sample, Summary } from '../solver/service/window/protocol.ts';
import type { Fact, Tone } from './controls/layout.tsx';
import {
  formatCoefficient,
  formatCount,
  formatDuration,
  formatNumber,
  formatVector,
  withPrefix,
  withUnit,
} from './format.ts';
import { forceNoiseOf, forceUnitOf, pitchOf } from './monitors/tables.ts';

export const areaUnitOf = (setup: Setup): string => (spaceOf(setup) === 3 ? 'm²' : 'm²/m');

export const formatSize = (sides: number[]): string => `${sides.map((side) => formatNumber(side, 3)).join(' × ')} m`;

/** Of the stream, or of the gas behind a moving shock. */
export function flowFacts({ inflow, gas, equations }: Setup): Fact[] {
  const speed = norm(inflow.velocity);
  if (equations === 'advection') return [['Speed', withUnit(speed, 'm/s')]];
  const [mach, temperature] = [machOf(inflow, gas), temperatureOf(inflow, gas)];
  const still: Fact[] = [
    ['Pressure', withUnit(inflow.pressure, 'Pa')],
    ['Density', withUnit(inflow.density, 'kg/m³')],
    ['Temperature', withUnit(temperature, 'K', 5)],
    ['Speed of sound', withUnit(soundSpeedOf(inflow, gas), 'm/s')],
  ];
  if (speed === 0) return still;
  return [
    ['Mach number', formatNumber(mach)],
    ['Speed', withUnit(speed, 'm/s')],
    ...still,
    ['Dynamic pressure', withUnit(0.5 * inflow.density * speed ** 2, 'Pa')],
    ['Total temperature', withUnit(stagnationTemperatureOf({ gas, inflow }), 'K')],
  ];
}

export function referenceFacts(setup: Setup): Fact[] {
  const { reference, windAxes, dimension } = setup;
  if (!windAxes) return [];
  return [
    ['Reference area', withUnit(reference.area, areaUnitOf(setup))],
    ['Reference length', withUnit(reference.length, 'm')],
    ['Moment centre', `${formatVector(reference.momentCenter.slice(0, dimension))} m`],
  ];
}

/** Where the physics leaves the model. */
export function modelLimits(setup: Setup): string[] {
  const isInviscid = setup.windAxes && !setup.boundaryLayer;
  return [
    isInviscid && 'The flow is inviscid: the drag has no skin friction, and there are no boundary layers.',
    realAirAdvice(setup),
  ].flatMap((limit) => limit || []);
}

export function gridFacts(setup: Setup): Fact[] {
  const { domain, dimension, refinement, symmetry } = setup;
  const sides = sidesOf(domain, dimension);
  const finest = Math.max(...sides.map((side, axis) => side / domain.cells[axis])) / 2 ** finestLevelOf(refinement);
  return [
    ['Domain', formatSize(sides)],
    ['Base grid', `${domain.cells.slice(0, dimension).join(' × ')} cells`],
    ['Finest cell', withPrefix(finest, 'm')],
    ...(symmetry ? [['Symmetry', describeSymmetry(setup)] as Fact] : []),
  ];
}

export const meshFacts = ({ cells, cutCells }: MeshReport): Fact[] => [
  ['Gas cells', formatCount(cells)],
  ['Cut cells', formatCount(cutCells)],
];

type Loads = Pick<Sample, 'force' | 'moment' | 'coefficients'>;

/** For a flow that did not settle, the mean says more than the last instant. */
export const shownLoadsOf = (last: Sample, { summary }: RunStatus): Loads => summary?.mean ?? last;

export function spreadFacts({ summary }: RunStatus, setup: Setup): Fact[] {
  if (!summary?.mean) return [];
  const { force, drag, lift } = summary.mean.spread;
  if (drag === undefined || lift === undefined)
    return [['Spread of the force', `± ${withUnit(norm(force), forceUnitOf(setup))}`]];
  return [
    ['Spread of the drag', `± ${formatCoefficient(drag)}`],
    ['Spread of the lift', `± ${formatCoefficient(lift)}`],
  ];
}

export function totalDragFacts({ summary }: RunStatus): Fact[] {
  if (!summary?.totalDrag) return [];
  const { pressure, friction, base, reynoldsNumber } = summary.totalDrag;
  const { value, band, format } = describeBand(summary.totalDrag);
  return [
    ['Total drag coefficient', `${value} (${band})`],
    ['Pressure, friction, base', [pressure, friction, base].map(format).join(', ')],
    ['Reynolds number', formatNumber(reynoldsNumber, 2)],
  ];
}

export function heatingFacts({ summary }: RunStatus, setup: Setup): Fact[] {
  if (!summary?.heating) return [];
  const { peak, wall } = describeHeating(summary.heating);
  return [
    ['Peak heating', peak],
    ['Its place', `${formatVector(summary.heating.at.slice(0, setup.dimension))} m`],
    ['Total heating', withUnit(summary.heating.total / 1000, spaceOf(setup) === 3 ? 'kW' : 'kW/m', 2)],
    ['To the wall', wall],
  ];
}

export function stabilityFacts(stability: NonNullable<Summary['stability']>, airframe: Airframe): Fact[] {
  const { axialForce, normalForce, normalSlope, momentSlope, rollingMoment, centerOfPressure } = stability;
  const known = (name: string, value: number | undefined, format: (value: number) => string): Fact[] =>
    value === undefined ? [] : [[name, format(value)]];
  return [
    ...known('Centre of pressure', centerOfPressure, (behind) => `${withPrefix(behind, 'm')} behind the tip`),
    ...known(
      'Static margin',
      staticMarginOf(centerOfPressure, airframe),
      (margin) => `${formatNumber(margin, 2)} calibres`,
    ),
    ['Axial force', formatCoefficient(axialForce)],
    ['Normal force', formatCoefficient(normalForce)],
    ...known('Normal force slope', normalSlope, (slope) => withUnit(slope, '/rad', 3)),
    ...known('Moment slope', momentSlope, (slope) => withUnit(slope, '/rad', 3)),
    ['Rolling moment', formatCoefficient(rollingMoment)],
  ];
}

export function coefficientFacts({ coefficients }: Loads, setup: Setup): Fact[] {
  if (!coefficients) return [];
  return [
    ['Drag', formatCoefficient(coefficients.drag)],
    ['Lift', formatCoefficient(coefficients.lift)],
    ['Moment', formatCoefficient(pitchOf(coefficients.moment, setup))],
  ];
}

export function forceFacts({ force, moment }: Loads, setup: Setup): Fact[] {
  const { windAxes, dimension, bodies, reference } = setup;
  if (bodies.length === 0) return [];
  const unit = forceUnitOf(setup);
  const shown = (value: number, scale: number): number => (Math.abs(value) < 1e-6 * scale ? 0 : value);
  const newtons = (value: number): string =>
    withUnit(Math.abs(value) < forceNoiseOf(setup) ? 0 : shown(value, norm(force)), unit);
  if (!windAxes) return axesOf(dimension).map((axis) => [`Force ${'xyz'[axis]}`, newtons(force[axis])]);
  const pitch = shown(pitchOf(moment, setup), norm(force) * reference.length);
  return [
    ['Drag force', newtons(dot(force, windAxes.drag))],
    ['Lift force', newtons(dot(force, windAxes.lift))],
    ['Pitching moment', withUnit(pitch, spaceOf(setup) === 3 ? 'N·m' : 'N·m/m')],
  ];
}

export const massFlowFacts = ({ summary }: RunStatus, setup: Setup): Fact[] =>
  summary?.massFlow === undefined
    ? []
    : [['Mass flow', withUnit(summary.massFlow, ['kg/(m²·s)', 'kg/(m·s)', 'kg/s'][spaceOf(setup) - 1])]];

export const loadFacts = (loads: Loads, setup: Setup): Fact[] => [
  ...coefficientFacts(loads, setup).map(([name, value]): Fact => [`${name} coefficient`, value]),
  ...forceFacts(loads, setup),
];

export function runFacts({ step, time, cells }: Sample, { summary }: RunStatus): Fact[] {
  const facts: Fact[] = [
    ['Steps', formatCount(step)],
    ['Flow time', withPrefix(time, 's')],
    ['Cells now', formatCount(cells)],
  ];
  if (!summary) return facts;
  const peak = withUnit(summary.range.pressure[1], 'Pa');
  return [
    ...facts,
    ['Highest pressure', peak],
    ['Time taken', formatDuration(summary.seconds.mesh + summary.seconds.solve)],
  ];
}

/** Whether the loads can be relied on yet. */
export function verdictOf({ phase, summary, failure }: RunStatus, { stop }: Setup): { tone: Tone; message: string } {
  if (phase === 'failed') return { tone: 'error', message: failure?.message ?? 'The run failed.' };
  if (phase === 'stopped') return { tone: 'warning', message: 'Stopped before the end. It can be continued.' };
  if (phase !== 'finished') {
    return {
      tone: 'info',
      message: stop.steady ? 'Not settled yet: the flow is still developing.' : 'The run is going.',
    };
  }
  if (summary?.failedChecks)
    return { tone: 'warning', message: 'Finished, but these loads cannot be trusted. See why below.' };
  if (summary?.totalDrag?.isUnsuited) return { tone: 'warning', message: summary.totalDrag.advice };
  if (!stop.steady) return { tone: 'info', message: 'Finished at the time or step that was set.' };
  if (summary?.mean)
    return { tone: 'warning', message: 'Not settled: the loads kept changing, so these are their means.' };
  if (!summary?.settled) return { tone: 'warning', message: 'Not settled: the loads were still changing at the end.' };
  return {
    tone: 'good',
    message: `Settled: the loads vary by less than ${formatNumber(100 * stop.steady.tolerance, 2)}%.`,
  };
}
