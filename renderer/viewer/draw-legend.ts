import { formatNumber } from '../../solver/present/format.ts';
import { canvasFont, type Palette } from '../theme.ts';
import { COLOR_MAPS, type ColorScale, valueAt } from './color-maps.ts';

export interface Legend {
  title: string;
  scale: ColorScale;
  /** It has only whole values, as the levels do. */
  isWhole?: boolean;
}

export const LEGEND_SIZE = { width: 236, height: 62 };

const INSET = 12;
const BAR = { top: 27, height: 10, width: LEGEND_SIZE.width - 2 * INSET };

/** From 0 to 1 along the bar. */
function labelledShares({
  scale: {
    range: [min, max],
    log,
  },
  isWhole,
}: Legend): number[] {
  if (min === max) return [0.5];
  if (!isWhole || log || max - min > 10) return [0, 0.5, 1];
  return Array.from(
    { length: Math.floor(max) - Math.ceil(min) + 1 },
    (_, n) => (Math.ceil(min) + n - min) / (max - min),
  );
}

/** One drawing serves the viewport and every export. */
export function drawLegend(context: CanvasRenderingContext2D, legend: Legend, palette: Palette): void {
  const { title, scale } = legend;
  context.fillStyle = palette.card;
  context.beginPath();
  context.roundRect(0, 0, LEGEND_SIZE.width, LEGEND_SIZE.height, 8);
  context.fill();

  const gradient = context.createLinearGradient(INSET, 0, INSET + BAR.width, 0);
  for (let share = 0; share <= 1; share += 1 / 32) gradient.addColorStop(share, COLOR_MAPS[scale.map].at(share));
  context.fillStyle = gradient;
  context.fillRect(INSET, BAR.top, BAR.width, BAR.height);

  context.fillStyle = palette.text;
  context.font = canvasFont(600);
  context.textAlign = 'left';
  context.fillText(title, INSET, BAR.top - 8, BAR.width);
  context.font = canvasFont();
  for (const share of labelledShares(legend)) {
    context.textAlign = share === 0 ? 'left' : share === 1 ? 'right' : 'center';
    // The middle of a range that is all but symmetric reads better as zero.
    const value = valueAt(scale, share);
    const isZero = share === 0.5 && Math.abs(value) < 1e-3 * (scale.range[1] - scale.range[0]) && !scale.log;
    const [isBelow, isAbove] = scale.isExceeded ?? [];
    const sign = share === 1 && isAbove ? '≥ ' : share === 0 && isBelow ? '≤ ' : '';
    context.fillText(sign + formatNumber(isZero ? 0 : value, 3), INSET + share * BAR.width, BAR.top + BAR.height + 15);
  }
}
