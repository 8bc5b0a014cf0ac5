import uPlot from 'uplot';
import type { Fact } from '../controls/layout.tsx';
import {
  flowFacts,
  gridFacts,
  heatingFacts,
  loadFacts,
  meshFacts,
  modelLimits,
  referenceFacts,
  runFacts,
  shownLoadsOf,
  spreadFacts,
  stabilityFacts,
  totalDragFacts,
  verdictOf,
} from '../facts.ts';
import { chartData, chartOptions, seriesColor } from '../monitors/chart.ts';
import { monitorsOf } from '../monitors/choice.ts';
import { historyTable, isCurve, type Table } from '../monitors/tables.ts';
import { redraw } from '../pictures/store.ts';
import { useRun } from '../run/store.ts';
import { PALETTES } from '../theme.ts';
import { useView } from '../viewer/store.ts';
import { download } from './download.ts';
import { composePicture } from './picture.ts';

const STYLE = `
body { max-width: 760px; margin: 24px auto; font: 12px/1.4 system-ui, sans-serif; color: #1a2029 }
h1 { margin: 0; font-size: 22px } h2 { margin: 12px 0 4px; font-size: 13px } p { margin: 4px 0 }
img { display: block; width: 100%; max-height: 340px; object-fit: contain; margin: 8px 0 }
main { columns: 2; column-gap: 32px } section { break-inside: avoid; overflow: hidden }
table { width: 100%; border-collapse: collapse } tr { border-top: 1px solid #e6e9ee }
th { font-weight: 400; color: #5b6676; text-align: left } td { text-align: right }
@page { margin: 10mm } @media print { body { margin: 0 auto } }`;

/** Whatever a user typed stays text. */
const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

function section(title: string, facts: Fact[]): string {
  const rows = facts.map(([name, value]) => `<tr><th>${escaped(name)}</th><td>${escaped(value)}</td></tr>`);
  return facts.length > 0 ? `<section><h2>${title}</h2><table>${rows.join('')}</table></section>` : '';
}

async function figureOf(table: Table): Promise<string> {
  const chart = new uPlot(
    chartOptions(table, PALETTES.light, 760, 160),
    chartData(table),
    document.createElement('div'),
  );
  // uPlot draws in a microtask.
  await new Promise((resolve) => setTimeout(resolve));
  const image = chart.ctx.canvas.toDataURL();
  chart.destroy();
  const key = table.series.map(
    ({ label }, index) => `<b style="color:${seriesColor(PALETTES.light, index)}">${escaped(label)}</b>`,
  );
  return `<h2>History</h2><p>${key.join(' · ')}</p><img alt="The history of the run" src="${image}">`;
}

/** One page that needs no other file. */
export async function exportReport(): Promise<void> {
  await redraw();
  const { run, status, samples } = useRun.getState();
  if (!run || !status) return;
  const { setup, source } = run;
  const last = samples.at(-1);
  const notes = [
    source.description,
    verdictOf(status, setup).message,
    status.summary?.totalDrag?.advice,
    ...modelLimits(setup),
    ...status.warnings,
  ];
  const sections = [
    section('Total drag', totalDragFacts(status)),
    section('Loads', last ? [...loadFacts(shownLoadsOf(last, status), setup), ...spreadFacts(status, setup)] : []),
    section('Heating', heatingFacts(status, setup)),
    section(
      'Stability',
      status.summary?.stability && setup.airframe ? stabilityFacts(status.summary.stability, setup.airframe) : [],
    ),
    section('Flow', [...flowFacts(setup), ...referenceFacts(setup)]),
    section('Mesh', [...gridFacts(setup), ...(status.mesh ? meshFacts(status.mesh) : [])]),
    section('Run', last ? runFacts(last, status) : []),
  ];
  const history = monitorsOf(setup).find((monitor) => !isCurve(monitor)) ?? 'Cells';
  const page = `<!doctype html>
<html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${escaped(setup.name)}</title><style>${STYLE}</style>
<h1>${escaped(setup.name)}</h1>
${[...new Set(notes)].flatMap((note) => (note ? `<p>${escaped(note)}</p>` : [])).join('\n')}
<img alt="The flow" src="${composePicture().toDataURL()}">
<main>${sections.join('\n')}</main>
${await figureOf(historyTable(history, samples, setup, useView.getState().probeField))}
</html>`;
  download('-report.html', new Blob([page], { type: 'text/html' }));
}
