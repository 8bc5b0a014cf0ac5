import * as Plot from '@observablehq/plot';
import { Resvg } from '@resvg/resvg-js';
import { parseHTML } from 'linkedom';

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];
export const REFERENCE_COLOR = '#222';
export const MARGINS = { marginTop: 62, marginRight: 22, marginBottom: 42, marginLeft: 66 };

const { document } = parseHTML('<html></html>');
const FONT = 'DejaVu Sans, Helvetica, Arial, sans-serif';

/** A titled frame with axes, and under the title a `legend` of `{ text, color }`. */
export function panel({ title, legend = [], x, y, marks, width = 520, height = 400, ...options }) {
  const heading = (text, style) => Plot.text([text], { frameAnchor: 'top-left', lineAnchor: 'bottom', ...style });
  let indent = 0;
  const entries = legend.map(({ text, color }) => {
    const entry = heading(text, { dx: indent, dy: -9, fill: color, fontSize: 12 });
    indent += 7 * text.length + 14;
    return entry;
  });
  const axis = { labelAnchor: 'center', labelArrow: 'none', ticks: 6 };
  const svg = Plot.plot({
    document,
    width,
    height,
    ...MARGINS,
    x: { ...axis, labelOffset: 36, ...x },
    y: { ...axis, labelOffset: 56, ...y },
    marks: [...marks, Plot.frame(), heading(title, { dy: legend.length ? -30 : -12, fontSize: 15 }), ...entries],
    ...options,
  });
  svg.setAttribute('font-family', FONT);
  svg.setAttribute('font-size', '12');
  return { width, height, svg: svg.outerHTML };
}

const STYLES = {
  line: { symbol: '—', draw: (points, color) => Plot.line(points, { stroke: color, strokeWidth: 1.3, clip: true }) },
  dashes: {
    symbol: '- -',
    draw: (points, color) => Plot.line(points, { stroke: color, strokeWidth: 1.3, strokeDasharray: '5 4', clip: true }),
  },
  dots: { symbol: '●', draw: (points, color) => Plot.dot(points, { fill: color, r: points.length > 300 ? 1 : 2.6 }) },
  rings: { symbol: '○', draw: (points, color) => Plot.dot(points, { stroke: color, r: 3.6, strokeWidth: 1.2 }) },
};

/** A series is `{ points, label, style, color }`. Only those with a label are in the legend. */
export function marksOf(series) {
  const styled = series.map((each, index) => ({ style: 'line', color: COLORS[index % COLORS.length], ...each }));
  return {
    marks: styled.map(({ points, style, color }) => STYLES[style].draw(points, color)),
    legend: styled
      .filter(({ label }) => label)
      .map(({ label, style, color }) => ({ text: `${STYLES[style].symbol} ${label}`, color })),
  };
}

export const chart = ({ series, x, y, ...options }) =>
  panel({ ...options, ...marksOf(series), x: { grid: true, ...x }, y: { grid: true, nice: true, ...y } });

export const reference = (label, points, style = 'dashes') => ({ label, points, style, color: REFERENCE_COLOR });

/** A reference value that is the same from one x to another. */
export const level = (label, value, ends) =>
  reference(
    label,
    ends.map((x) => [x, value]),
  );

/** Rows of panels, as one PNG image. */
export function pngOf(rows) {
  const placed = [];
  let [width, height] = [0, 0];
  for (const row of rows) {
    let left = 0;
    for (const each of row) {
      placed.push(`<g transform="translate(${left} ${height})">${each.svg}</g>`);
      left += each.width;
    }
    width = Math.max(width, left);
    height += Math.max(...row.map((each) => each.height));
  }
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${placed.join('')}</svg>`;
  return new Resvg(svg, { background: 'white' }).render().asPng();
}

export const dragCurves = (title, series) =>
  chart({
    title,
    series,
    width: 760,
    height: 480,
    x: { label: 'Mach number' },
    y: { label: 'Drag coefficient', zero: true },
  });
