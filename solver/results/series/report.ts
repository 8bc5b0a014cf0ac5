import type { Setup } from '../../case/setup.ts';
import type { Stream } from '../../case/sweep.ts';
import { product } from '../../case/vector.ts';
import type { Coefficients, Summary } from '../report.ts';
import { LEAST_FORCE_COEFFICIENT } from '../settling.ts';
import { type ErrorBar, errorBarOf, type Triple } from './error-bar.ts';
import type { Plan, PlannedPoint } from './plan.ts';

export interface Figures {
  drag: number;
  lift: number;
  side: number;
  /** Positive when it raises the nose. */
  pitchingMoment: number;
}

/** Only a finished point has figures. */
export interface PointReport extends Stream, Partial<Figures> {
  name: string;
  status: 'waiting' | 'stopped' | 'finished' | 'failed';
  error?: string;
  /** Along x, in metres. Absent where there is next to no force across x. */
  centerOfPressure?: number;
  settled?: boolean;
  steps?: number;
  cells?: number;
  warnings: string[];
}

export interface SeriesReport {
  version: 1;
  kind: Plan['kind'];
  /** It is finished once every point has finished or failed. */
  status: 'finished' | 'stopped';
  points: PointReport[];
  /** Of a study whose three runs have all finished and settled. */
  errorBars?: Partial<Record<keyof Figures, ErrorBar>>;
  warnings: string[];
}

/** Of the whole force. With less across x, the centre of pressure is one round-off over another. */
const LEAST_NORMAL_FORCE = 1e-3;
/** Of the force. What separates runs that have no settling to blame. */
const ROUND_OFF = 1e-9;

const sizeOf = ({ drag, lift, side }: Omit<Figures, 'pitchingMoment'>): number =>
  Math.max(Math.hypot(drag, lift, side), LEAST_FORCE_COEFFICIENT);

const figuresOf = ({ drag, lift, side, moment }: Coefficients, { dimension }: Setup): Figures => ({
  drag,
  lift,
  side,
  pitchingMoment: dimension === 3 ? moment[1] : 0 - moment[2],
});

/** Where on the line along x through the moment centre the force has the least moment: M_z = x·F_y, M_y = −x·F_z. */
function centerOfPressureOf({ force, moment }: Summary, coefficients: Coefficients, setup: Setup): number | undefined {
  const normal = Math.hypot(force[1], force[2]);
  const { drag, lift, side } = coefficients;
  const normalCoefficient = (normal / Math.hypot(...force)) * Math.hypot(drag, lift, side);
  const noise = Math.max(LEAST_NORMAL_FORCE, setup.stop.steady?.tolerance ?? 0) * sizeOf(coefficients);
  if (!(normalCoefficient > noise)) return undefined;
  return setup.reference.momentCenter[0] + (moment[2] * force[1] - moment[1] * force[2]) / normal ** 2;
}

/** `error` is why the point failed, if its own summary cannot say. */
export function pointReportOf(point: PlannedPoint, summary?: Summary, error = summary?.error): PointReport {
  const { name, mach, alpha, beta, setup } = point;
  const status = error === undefined ? (summary?.status ?? 'waiting') : 'failed';
  const report: PointReport = { name, mach, alpha, beta, status, error, warnings: summary?.warnings ?? [] };
  if (status !== 'finished' || !summary?.coefficients) return report;
  const { coefficients, settled, steps, cells } = summary;
  const centerOfPressure = centerOfPressureOf(summary, coefficients, setup);
  return { ...report, ...figuresOf(coefficients, setup), centerOfPressure, settled, steps, cells };
}

export const FIGURE_NAMES = { drag: 'drag', lift: 'lift', side: 'side force', pitchingMoment: 'pitching moment' };

const hasFigures = (point: PointReport): point is PointReport & Figures => point.drag !== undefined;

function studyOf({ points: meshes }: Plan, reports: PointReport[]): Pick<SeriesReport, 'errorBars' | 'warnings'> {
  const points = reports.filter(hasFigures);
  const fault = reports.find(({ status, settled }) => status === 'failed' || settled === false);
  if (fault) {
    const cause = fault.status === 'failed' ? 'failed' : 'did not settle';
    return { warnings: [`The run on the ${fault.name} mesh ${cause}, so there is no error bar.`] };
  }
  if (points.length < meshes.length) return { warnings: [] };

  const { dimension, stop } = meshes[0].setup;
  const sizes = meshes.map(({ setup }) => product(setup.domain.cells) ** (-1 / dimension)) as Triple;
  const settling = (stop.steady?.tolerance ?? ROUND_OFF) * sizeOf(points[2]);
  const keys = (Object.keys(FIGURE_NAMES) as (keyof Figures)[]).filter((key) => key !== 'side' || dimension === 3);
  const bars = keys.map(
    (key) => [key, errorBarOf(points.map((point) => point[key]) as Triple, sizes, settling)] as const,
  );
  const warnings = bars.flatMap(([key, { convergence, uncertainty }]) => {
    const fault = convergence === 'oscillating' ? 'goes up and down' : 'changes too much on the finest mesh';
    const remedy = 'Repeat the study from a finer mesh.';
    return uncertainty === undefined
      ? `The ${FIGURE_NAMES[key]} is not converging: it ${fault}, so it has no error bar. ${remedy}`
      : [];
  });
  return { errorBars: Object.fromEntries(bars), warnings };
}

export function seriesReportOf(plan: Plan, points: PointReport[]): SeriesReport {
  const isOver = points.every(({ status }) => status === 'finished' || status === 'failed');
  const findings = plan.kind === 'study' ? studyOf(plan, points) : { warnings: [] };
  return { version: 1, kind: plan.kind, status: isOver ? 'finished' : 'stopped', points, ...findings };
}

const COLUMNS = [
  ...(['name', 'mach', 'alpha', 'beta', 'status', 'settled'] as const),
  ...(['drag', 'lift', 'side', 'pitchingMoment', 'centerOfPressure', 'steps', 'cells'] as const),
];

/** Numbers read back to the same bits. No value has a comma or a user's own words in it. */
export const csvOf = ({ points }: SeriesReport): string =>
  `${[COLUMNS, ...points.map((point) => COLUMNS.map((column) => point[column]))].join('\n')}\n`;
