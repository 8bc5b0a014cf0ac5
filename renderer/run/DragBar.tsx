import { DRAG_PARTS, type DragByPart } from '../../solver/present/figures.ts';
import { seriesColor } from '../monitors/chart.ts';
import { usePalette } from '../shell/preferences.ts';

/** The fractions of pressure, friction and base in the total drag. */
export function DragBar({ drag }: { drag: DragByPart }) {
  const palette = usePalette();
  const percents = DRAG_PARTS.map((part) => (100 * Math.max(0, drag[part])) / Math.abs(drag.value));
  return (
    <div className="drag-bar" aria-hidden>
      {DRAG_PARTS.map((part, n) => (
        <span key={part} title={part} style={{ flexGrow: percents[n], borderColor: seriesColor(palette, n) }}>
          {percents[n] > 15 && part}
        </span>
      ))}
    </div>
  );
}
