import { DRAG_PARTS, type DragByPart } from '../../solver/present/figures.ts';
import { seriesColor } from '../monitors/chart.ts';
import { usePalette } from '../shell/preferences.ts';

/** The shares of pressure, friction and base in the total drag. */
export function DragBar({ drag }: { drag: DragByPart }) {
  const palette = usePalette();
  const shares = DRAG_PARTS.map((part) => (100 * Math.max(0, drag[part])) / Math.abs(drag.value));
  return (
    <div className="drag-bar" aria-hidden>
      {DRAG_PARTS.map((part, n) => (
        <span key={part} title={part} style={{ flexGrow: shares[n], borderColor: seriesColor(palette, n) }}>
          {shares[n] > 15 && part}
        </span>
      ))}
    </div>
  );
}
