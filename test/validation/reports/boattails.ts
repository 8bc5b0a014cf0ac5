import { cubbageCase, cubbageRows } from '../cases/viscous.ts';
import { checked, listOf, skipped } from '../figures.ts';
import { COLORS, dragCurves } from '../plots/chart.ts';

const TITLE = 'Boattails through Mach 1';
const threePlaces = (value) => value.toFixed(3);
const shapeOf = ({ length, base_diameter: base }) => `Boattail ${length} long to ${base}`;
const labelOf = (row) => `${shapeOf(row)} at Mach ${row.mach}`;
const RANGES = [
  ['up to Mach 0.9', ({ mach }) => mach <= 0.9],
  ['at Mach 1 and 1.1', ({ mach }) => mach > 0.9 && mach < 1.2],
  ['from Mach 1.2', ({ mach }) => mach >= 1.2],
];

/** The figure is the worst error over what is allowed, which is 15% or 0.01. */
const figureOf = (label, points) =>
  checked(label, {
    figure: Math.max(
      ...points.map(({ value, measured }) => Math.abs(value - measured) / Math.max(0.15 * measured, 0.01)),
    ),
    limit: 1,
    value: listOf(points, ({ value }) => threePlaces(value)),
    reference: `${listOf(points, ({ measured }) => threePlaces(measured))} ± 15% or 0.01`,
  });

export const boattails = {
  name: 'boattails',
  title: TITLE,
  isViscous: true,
  sources: ({ shared }) =>
    Object.fromEntries(
      (shared ? cubbageRows(shared) : []).flatMap((row) => [
        [labelOf(row), cubbageCase(row.mach, row.length, row.base_diameter)],
        [`Tube at Mach ${row.mach}`, cubbageCase(row.mach)],
      ]),
    ),
  report(runs, { shared }) {
    if (!shared) return { figures: [skipped(TITLE)] };
    const pressureDragOf = (label) => runs[label].summary.totalDrag.pressure;
    const points = cubbageRows(shared).map((row) => ({
      ...row,
      measured: row.CD_boattail,
      value: pressureDragOf(labelOf(row)) - pressureDragOf(`Tube at Mach ${row.mach}`),
    }));
    const shapes = [...Map.groupBy(points, shapeOf)];
    const series = shapes.flatMap(([label, own], n) => [
      { label, points: own.map(({ mach, value }) => [mach, value]), color: COLORS[n] },
      { points: own.map(({ mach, measured }) => [mach, measured]), style: 'rings', color: COLORS[n] },
    ]);
    const plot = dragCurves('Pressure drag of a boattail. Rings are measured.', series);
    const figures = shapes.flatMap(([shape, own]) =>
      RANGES.filter(([, isIn]) => own.some(isIn)).map(([range, isIn]) =>
        figureOf(`${shape}, ${range}`, own.filter(isIn)),
      ),
    );
    return { figures, plot: [[plot]] };
  },
};
