import { formatNumber } from '../format.ts';
import { canvasFont, type Palette } from '../theme.ts';
import { COLOR_MAPS, type ColorScale, valueAt } from './color-maps.ts';

export interface Legend {
  title: string;
  scale: ColorScale;
}

export const LEGEND_SIZE = { width: 236, height: 62 };

const INSET = 12;
const BAR = { top: 27, height: 10, width: LEGEND_SIZE.width - 2 * INSET };
const LABELS = [
  { share: 0, align: 'left' },
  { share: 0.5, align: 'center' },
  { share: 1, align: 'right' },
] as const;

/** One drawing serves the viewport and every export. */
export function drawLegend(context: CanvasRenderingContext2D, { title, scale }: Legend, palette: Palette): void {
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
  for (const { share, align } of LABELS) {
    context.textAlign = align;
    // The middle of a range that is all but symmetric reads better as zero.
    const value = valueAt(scale, share);
    const isZero = share === 0.5 && Math.abs(value) < 1e-3 * (scale.range[1] - scale.range[0]) && !scale.log;
    context.fillText(formatNumber(isZero ? 0 : value, 3), INSET + share * BAR.width, BAR.top + BAR.height + 15);
  }
}
