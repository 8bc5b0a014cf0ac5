import {
  advectionCase,
  advectionErrors,
  exactWave,
  lateAmplitude,
  PAPER_ORDERS,
  PAPER_TABLES,
  worstError,
} from '../cases/advection.ts';
import { atLeast, atMost, checked, digits, listOf, normsText, reported, twoPlaces } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { greatestSize, ordersOf, spaced } from '../measures/statistics.ts';
import { chart, reference } from '../plots/chart.ts';
import { convergenceChart } from '../plots/convergence.ts';
import { fieldPanel } from '../plots/field.ts';

const DIMENSIONS = [1, 2];
const TOLERANCE = 0.02;

function tableFigures(dimension, rows) {
  const [coarse, fine] = rows.slice(-2);
  const orders = [ordersOf(coarse.norms, fine.norms), PAPER_ORDERS[dimension]].map((each) => listOf(each, twoPlaces));
  return [
    ...rows.map(({ columns, norms, paper }) =>
      checked(`${dimension}D, ${columns} cells: L1, L2 and L∞ errors`, {
        figure: greatestSize(norms.map((norm, index) => norm / paper[index] - 1)),
        limit: TOLERANCE,
        value: normsText(norms),
        reference: `${normsText(paper)} ± ${100 * TOLERANCE}%`,
      }),
    ),
    reported(`${dimension}D, orders on the finest pair`, ...orders),
  ];
}

/** An instability grows with the number of steps, so it would make the finer grid the worse. */
function stabilityFigures() {
  const onePassage = [1, 2].map((order) => {
    const [coarse, fine] = [50, 400].map((columns) => worstError(order, columns));
    const label = `1D, order ${order}, worst α and Courant number: L∞ error on 50 cells over that on 400`;
    return atLeast(label, coarse / fine, 4, twoPlaces);
  });
  const manyPassages = [
    { order: 1, cfl: 0.8 },
    { order: 1, cfl: 1 },
    { order: 2, cfl: 0.8 },
  ].map((scheme) => {
    const amplitude = lateAmplitude(scheme);
    const label = `1D, order ${scheme.order}, Courant number ${scheme.cfl}: amplitude after 100 periods`;
    return atMost(label, amplitude, 1, (value) => digits(value, 3));
  });
  return [...onePassage, ...manyPassages];
}

function waveChart(run) {
  const series = [
    { label: 'Kerf', style: 'dots', points: new Snapshot(run).cells().map(({ at, density }) => [at[0], density]) },
    reference(
      'exact',
      spaced(0, 1, 200).map((x) => [x, exactWave([x], 1)]),
      'line',
    ),
  ];
  return chart({ title: '1D, 50 cells, after one period', series, x: { label: 'x' }, y: { label: 'u' } });
}

function contourPanel(run) {
  const snapshot = new Snapshot(run);
  return fieldPanel({
    title: '2D, 50 × 50, after one period',
    valueAt: (x, y) => snapshot.at('density', [x, y]),
    columns: 300,
    range: [-1, 1],
    contours: snapshot.contours(spaced(-0.9, 0.9, 10)),
    x: { label: 'x', domain: [0, 1] },
    y: { label: 'y', domain: [0, 1] },
  });
}

export const advection = {
  name: 'advection',
  title: 'Advection in 1D and 2D',
  isInGate: true,
  sources: () =>
    Object.fromEntries(
      DIMENSIONS.flatMap((dimension) =>
        PAPER_TABLES[dimension].map(({ columns }) => [`${dimension}d-${columns}`, advectionCase(dimension, columns)]),
      ),
    ),
  report(runs, { gate }) {
    const [line, square] = DIMENSIONS.map((dimension) =>
      PAPER_TABLES[dimension].map(({ columns, norms }) => ({
        columns,
        paper: norms,
        norms: advectionErrors(runs[`${dimension}d-${columns}`]),
      })),
    );
    const figures = [...tableFigures(1, line), ...tableFigures(2, square)];
    if (gate) return { figures };
    return {
      figures: [...figures, ...stabilityFigures()],
      plot: [
        [convergenceChart('1D', line), waveChart(runs['1d-50'])],
        [convergenceChart('2D', square), contourPanel(runs['2d-50'])],
      ],
    };
  },
};
