// What the presenter gives, as a page that needs no other file.
import type { Fact, Group, Headline, Table } from '../../solver/present/layout.ts';

const STYLE = `
body { max-width: 820px; margin: 24px auto; padding: 0 16px; font: 13px/1.45 system-ui, sans-serif; color: #1a2029 }
h1 { margin: 0; font-size: 24px } h2 { margin: 24px 0 6px; font-size: 16px; border-bottom: 2px solid #1a2029 }
h3 { margin: 12px 0 4px; font-size: 13px } p { margin: 4px 0 } small { color: #5b6676 }
img { display: block; max-width: 100%; margin: 8px auto } figure { margin: 0; break-inside: avoid; overflow: hidden }
.columns { columns: 2; column-gap: 32px } section { break-inside: avoid; overflow: hidden }
.headlines { display: flex; flex-wrap: wrap; gap: 8px; margin: 12px 0 }
.headlines div { flex: 1; padding: 8px 12px; border-radius: 8px; background: #f3f5f8 }
.headlines dd { margin: 0 } .headlines b { font-size: 22px } .headlines small { display: block }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums } tr { border-top: 1px solid #e6e9ee }
th { font-weight: 400; color: #5b6676; text-align: left } td, thead th + th { padding-left: 12px; text-align: right }
.warning { padding: 6px 10px; border-radius: 6px; background: #fdf3dc }
@page { margin: 12mm } @media print { body { margin: 0 auto } h2 { break-after: avoid } }`;

/** Whatever a user typed stays text. */
export const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const tagged = (tag: string, text: string): string => `<${tag}>${escaped(text)}</${tag}>`;

const rowsOf = (rows: (string[] | Fact)[]): string =>
  rows
    .map(([name, ...cells]) => `<tr>${tagged('th', name)}${cells.map((cell) => tagged('td', cell)).join('')}</tr>`)
    .join('\n');

export const paragraphs = (texts: (string | undefined)[], className = ''): string =>
  [...new Set(texts)].flatMap((text) => (text ? `<p class="${className}">${escaped(text)}</p>` : [])).join('\n');

export const tableOf = ({ headings, rows }: Table): string =>
  `<table><thead><tr>${headings.map((name) => tagged('th', name)).join('')}</tr></thead>${rowsOf(rows)}</table>`;

export function sectionOf({ title, facts = [], table, note }: Group): string {
  if (facts.length === 0 && !table) return '';
  const tables = (facts.length > 0 ? `<table>${rowsOf(facts)}</table>` : '') + (table ? tableOf(table) : '');
  return `<section>${tagged('h3', title)}${tables}${note ? `<p>${tagged('small', note)}</p>` : ''}</section>`;
}

export const columnsOf = (parts: string[]): string => `<div class="columns">${parts.join('\n')}</div>`;

export function headlinesOf(headlines: Headline[]): string {
  const cards = headlines.map(
    ({ label, value, unit = '', band = '' }) =>
      `<div>${tagged('dt', label)}<dd>${tagged('b', value)} ${escaped(unit)}${tagged('small', band)}</dd></div>`,
  );
  return `<dl class="headlines">${cards.join('')}</dl>`;
}

export const imageOf = (description: string, canvas: HTMLCanvasElement): string =>
  `<img alt="${escaped(description)}" src="${canvas.toDataURL()}">`;

/** A chapter with nothing in it is left out. */
export const chapterOf = (title: string, parts: string[]): string =>
  parts.some(Boolean) ? `${tagged('h2', title)}\n${parts.join('\n')}` : '';

export const pageOf = (title: string, parts: string[]): string => `<!doctype html>
<html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
${tagged('title', title)}<style>${STYLE}</style>
${tagged('h1', title)}
${parts.join('\n')}
</html>`;
