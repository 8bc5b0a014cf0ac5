import { aerofoilCase } from '../cases/naca0012.ts';
import { channelCase, exactDensity, PAPER_ROWS } from '../cases/sloped-channel.ts';
import { readBerger, runVortex, volumeErrorOf } from '../cases/supersonic-vortex.ts';
import { allAtMost, atLeast, atMost, digits, listOf, normsText, reported, skipped, twoPlaces } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { normsOf, ordersOf } from '../measures/statistics.ts';
import { chart, reference } from '../plots/chart.ts';
import { convergenceChart, logAxis } from '../plots/convergence.ts';

const CHANNELS = PAPER_ROWS.filter(({ levels }) => levels === 0);
const VORTEX_CELLS = [27, 54, 108];
const AEROFOIL_LEVELS = [5, 6, 7];
const WALLS = { 1: 'LPFS', 2: 'second order' };

const withWall = (source, wallOrder) => ({ ...source, scheme: { ...source.scheme, wallOrder } });

function channelPart(runs) {
  const rows = CHANNELS.map(({ columns, norms: paper }) => {
    const run = runs[`channel-${columns}`];
    const errors = new Snapshot(run).cells().map(({ at, density }) => density - exactDensity(run.source, at));
    return { columns, paper, norms: normsOf(errors) };
  });
  const figures = rows.map(({ columns, norms, paper }) => {
    const ratios = norms.map((norm, n) => norm / paper[n]);
    const label = `Channel, ${columns} cells: L1, L2 and L∞ errors over the paper’s`;
    return allAtMost(label, ratios, 0.5, twoPlaces);
  });
  const order = ordersOf(rows.at(-2).norms, rows.at(-1).norms)[2];
  figures.push(atLeast('Channel: order of the L∞ error between the two finest grids', order, 1.5, twoPlaces));
  return { figures, panel: convergenceChart('Sloped channel: error of the density', rows) };
}

const errorChart = (title, xLabel, counts, series) =>
  chart({
    title,
    width: 400,
    series: series.map(({ values, ...rest }) => ({ ...rest, points: counts.map((count, n) => [count, values[n]]) })),
    x: logAxis(xLabel, counts),
    y: { type: 'log', label: '', tickFormat: '.0e' },
  });

const byWall = (valuesOf) => [1, 2].map((wallOrder) => ({ label: WALLS[wallOrder], values: valuesOf(wallOrder) }));

function vortexPart(shared) {
  const series = byWall((wallOrder) => VORTEX_CELLS.map((count) => volumeErrorOf(runVortex(count, { wallOrder }))));
  const figures = series.map(({ label, values }) =>
    reported(`Vortex on ${VORTEX_CELLS.join(', ')} cells: ${label}`, normsText(values)),
  );
  const label = 'Vortex, 108 cells: error in the volume, over Berger’s';
  const berger = shared && readBerger(shared);
  figures.push(berger ? atMost(label, series[1].values[2] / berger[108], 2, twoPlaces) : skipped(label));
  if (berger) series.push({ ...reference('Berger'), values: VORTEX_CELLS.map((count) => berger[count]) });
  return { figures, panel: errorChart('Supersonic vortex: volume error', 'Cells along a side', VORTEX_CELLS, series) };
}

function aerofoilPart(runs) {
  const series = byWall((wallOrder) =>
    AEROFOIL_LEVELS.map((levels) => Math.abs(runs[`aerofoil-${levels}-${wallOrder}`].summary.coefficients.drag)),
  );
  const figures = series.map(({ label, values }) =>
    reported(
      `NACA 0012 drag on ${AEROFOIL_LEVELS.join(', ')} levels: ${label}`,
      listOf(values, (drag) => digits(drag)),
    ),
  );
  figures.push(
    atMost(
      'NACA 0012, 7 levels: false drag over that with the first-order wall',
      series[1].values[2] / series[0].values[2],
      0.25,
      twoPlaces,
    ),
  );
  return { figures, panel: errorChart('NACA 0012: drag, which should be zero', 'Levels', AEROFOIL_LEVELS, series) };
}

export const secondOrderWall = {
  name: 'second-order-wall',
  title: 'The second-order wall',
  sources: () =>
    Object.fromEntries([
      ...CHANNELS.map((row) => [`channel-${row.columns}`, withWall(channelCase(row), 2)]),
      ...AEROFOIL_LEVELS.flatMap((levels) =>
        [1, 2].map((wallOrder) => [`aerofoil-${levels}-${wallOrder}`, withWall(aerofoilCase({ levels }), wallOrder)]),
      ),
    ]),
  report(runs, { shared }) {
    const parts = [channelPart(runs), vortexPart(shared), aerofoilPart(runs)];
    return { figures: parts.flatMap(({ figures }) => figures), plot: [parts.map(({ panel }) => panel)] };
  },
};
