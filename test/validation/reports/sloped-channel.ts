import { channelCase, exactDensity, PAPER_ROWS } from '../cases/sloped-channel.ts';
import { allAtMost, atLeast, twoPlaces } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { normsOf, ordersOf, spaced } from '../measures/statistics.ts';
import { chart, reference } from '../plots/chart.ts';
import { convergenceChart, NORM_NAMES } from '../plots/convergence.ts';
import { fieldPanel } from '../plots/field.ts';

const LEAST_ORDERS = [1.8, 1.4, 0.9];
const GREATEST_RATIO = 1.2;

const labelOf = ({ columns, levels }) => (levels ? `${columns}-refined` : `${columns}`);
const gridOf = ({ columns }) => `${columns} × ${(7 * columns) / 10}`;

function rowFigure({ norms, paper, ...row }) {
  const ratios = norms.map((norm, index) => norm / paper[index]);
  const label = `${gridOf(row)} cells${row.levels ? ', wall refined' : ''}: L1, L2 and L∞ errors over the paper’s`;
  return allAtMost(label, ratios, GREATEST_RATIO, twoPlaces);
}

/** `side` is 1 for the upper wall and −1 for the lower. */
function wallChart(title, side, rows, source) {
  const [cos, sin] = source.flow.densityProfile.direction;
  const series = rows.map((row) => ({
    label: `${row.columns}`,
    points: row.snapshot
      .wall()
      .filter(({ at: [x, y] }) => side * (y * cos - x * sin) > 0)
      .map(({ at: [x, y], density }) => [x * cos + y * sin, density]),
  }));
  const domain = [0.055, 0.105];
  const exact = spaced(...domain, 200).map((along) => [along, exactDensity(source, [along * cos, along * sin])]);
  return chart({
    title,
    series: [...series, reference('exact', exact)],
    x: { label: 'Distance along the channel (m)', domain },
    y: { label: 'Density in the cut cells (kg/m³)' },
  });
}

export const slopedChannel = {
  name: 'sloped-channel',
  title: 'Sloped channel',
  sources: () => Object.fromEntries(PAPER_ROWS.map((row) => [labelOf(row), channelCase(row)])),
  report(runs) {
    const { source } = runs[200];
    const rows = PAPER_ROWS.map((row) => {
      const snapshot = new Snapshot(runs[labelOf(row)]);
      const norms = normsOf(snapshot.cells().map(({ at, density }) => density - exactDensity(source, at)));
      return { ...row, snapshot, paper: row.norms, norms };
    });
    const uniform = rows.filter(({ levels }) => levels === 0);
    const [coarse, fine] = uniform.slice(-2);
    const orders = ordersOf(coarse.norms, fine.norms).map((order, norm) =>
      atLeast(
        `Order of the ${NORM_NAMES[norm]} error between the two finest grids`,
        order,
        LEAST_ORDERS[norm],
        twoPlaces,
      ),
    );
    const contours = fieldPanel({
      title: `Density at the end, ${gridOf(coarse)}`,
      valueAt: (x, y) => coarse.snapshot.at('density', [x, y]),
      columns: 430,
      contours: coarse.snapshot.contours(spaced(1.3, 2.1, 5)),
      x: { label: 'x (m)', domain: [0.04, 0.1] },
      y: { label: 'y (m)', domain: [0.02, 0.062], ticks: 4 },
    });
    return {
      figures: [...rows.map(rowFigure), ...orders],
      plot: [
        [convergenceChart('Error of the density', uniform), contours],
        [wallChart('Lower wall, by cells along x', -1, uniform, source), wallChart('Upper wall', 1, uniform, source)],
      ],
    };
  },
};
