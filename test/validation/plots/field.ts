import * as Plot from '@observablehq/plot';
import { rgb } from 'd3-color';
import { interpolateViridis } from 'd3-scale-chromatic';
import { PNG } from 'pngjs';
import { spaced } from '../measures/statistics.ts';
import { MARGINS, marksOf, panel } from './chart.ts';

const SOLID = rgb('#b9b2a6');
const PALETTE = spaced(0, 1, 256).map((share) => rgb(interpolateViridis(share)));
const BAR_MARGIN = 72;

const grey = (share) => rgb(255 * share, 255 * share, 255 * share);
const clamped = (share) => Math.max(0, Math.min(1, share));

/** A mark that stretches rows of colours, the lowest first, over the rectangle that `place` makes of the frame. */
function image(colors, columns, place) {
  const png = new PNG({ width: columns, height: colors.length / columns });
  colors.forEach(({ r, g, b }, index) => {
    const row = png.height - 1 - Math.floor(index / columns);
    png.data.set([r, g, b, 255], 4 * (row * columns + (index % columns)));
  });
  const href = `data:image/png;base64,${PNG.sync.write(png).toString('base64')}`;
  return (_index, _scales, _values, _dimensions, { document }) => {
    const element = document.createElementNS('http://www.w3.org/2000/svg', 'image');
    for (const [key, value] of Object.entries({ ...place, href, preserveAspectRatio: 'none' })) {
      element.setAttribute(key, value);
    }
    return element;
  };
}

function colorBar([low, high], frame) {
  const label = (value, frameAnchor) =>
    Plot.text([`${value}`.replace('-', '−')], { frameAnchor, textAnchor: 'start', dx: 26 });
  const bar = image(PALETTE, 1, { ...frame, x: frame.x + frame.width + 8, width: 14 });
  return [bar, label(low, 'bottom-right'), label(high, 'top-right')];
}

/**
 * A picture of `valueAt(x, y)` over the domains of `x` and `y`, `columns` pixels wide; NaN is solid. It is drawn in
 * colours over a `range`, or else in greys from 0 to 1, or left white under `contours`, which are line segments.
 */
export function fieldPanel({ valueAt, x, y, columns = 440, range, contours, series = [], ...options }) {
  const [[x1, x2], [y1, y2]] = [x.domain, y.domain];
  const pixel = (x2 - x1) / columns;
  const rows = Math.round((y2 - y1) / pixel);
  const abscissas = spaced(x1 + pixel / 2, x2 - pixel / 2, columns);
  const values = spaced(y1 + pixel / 2, y2 - pixel / 2, rows).flatMap((v) => abscissas.map((u) => valueAt(u, v)));

  const colorOf = (value) => {
    if (Number.isNaN(value)) return SOLID;
    if (range) return PALETTE[Math.round(255 * clamped((value - range[0]) / (range[1] - range[0])))];
    return grey(contours ? 1 : clamped(value));
  };
  const frame = { x: MARGINS.marginLeft, y: MARGINS.marginTop, width: columns, height: rows };
  const withGaps = contours?.flatMap((segment) => [...segment, [Number.NaN, Number.NaN]]);
  const overlay = marksOf(series);
  const marginRight = range ? BAR_MARGIN : MARGINS.marginRight;
  return panel({
    ...options,
    x,
    y,
    width: MARGINS.marginLeft + columns + marginRight,
    height: MARGINS.marginTop + rows + MARGINS.marginBottom,
    marginRight,
    legend: overlay.legend,
    marks: [
      image(values.map(colorOf), columns, frame),
      contours && Plot.line(withGaps, { stroke: '#000', strokeWidth: 0.6, clip: true }),
      range && colorBar(range, frame),
      ...overlay.marks,
    ],
  });
}
