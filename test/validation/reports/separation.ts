import { boattailCase, coneCylinderCase } from '../cases/viscous.ts';
import { atMost, percent } from '../figures.ts';
import { COLORS, chart } from '../plots/chart.ts';

const MACHS = [0.5, 2];
const degreesFrom = (first, last) => Array.from({ length: last - first + 1 }, (_, n) => first + n);
const FAMILIES = [
  { name: 'Noses', caseAt: coneCylinderCase, angles: degreesFrom(10, 90) },
  { name: 'Boattails', caseAt: boattailCase, angles: degreesFrom(0, 40) },
];

const labelOf = ({ name }, angle, mach) => `${name}, ${angle}° at Mach ${mach}`;

function figuresOf(label, drags) {
  const pairs = drags.slice(1).map((next, n) => [drags[n], next]);
  const steps = pairs.map(([a, b]) => Math.abs(b.value - a.value) / Math.min(a.value, b.value));
  return [
    atMost(`${label}: greatest step of the drag in one degree`, Math.max(...steps), 0.1, percent),
    atMost(
      `${label}: neighbours whose bands do not overlap`,
      pairs.filter(([a, b]) => a.high < b.low || b.high < a.low).length,
      0,
    ),
  ];
}

function plotOf({ name, angles }, curves) {
  const series = curves.flatMap((drags, n) => {
    const curve = (key) => drags.map((drag, k) => [angles[k], drag[key]]);
    const bands = ['low', 'high'].map((key) => ({ points: curve(key), style: 'dashes', color: `${COLORS[n]}70` }));
    return [{ label: `Mach ${MACHS[n]}`, points: curve('value'), color: COLORS[n] }, ...bands];
  });
  return chart({ title: name, series, x: { label: 'Half-angle (°)' }, y: { label: 'Total drag', zero: true } });
}

export const separation = {
  name: 'separation',
  title: 'Separation comes in gradually',
  isViscous: true,
  sources: () =>
    Object.fromEntries(
      FAMILIES.flatMap((family) =>
        MACHS.flatMap((mach) =>
          family.angles.map((angle) => [labelOf(family, angle, mach), family.caseAt(angle, mach)]),
        ),
      ),
    ),
  report(runs) {
    const curvesOf = (family) =>
      MACHS.map((mach) => family.angles.map((angle) => runs[labelOf(family, angle, mach)].summary.totalDrag));
    return {
      figures: FAMILIES.flatMap((family) =>
        curvesOf(family).flatMap((drags, n) => figuresOf(`${family.name} at Mach ${MACHS[n]}`, drags)),
      ),
      plot: [FAMILIES.map((family) => plotOf(family, curvesOf(family)))],
    };
  },
};
