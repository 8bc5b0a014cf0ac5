import type { Setup } from '../../solver/case/setup.ts';
import { describeBand } from '../../solver/present/band.ts';
import { describeBasis } from '../../solver/present/setup.ts';
import type { TotalDrag } from '../../solver/service/window/protocol.ts';
import { areaUnitOf } from '../facts.ts';
import { capitalised, withUnit } from '../format.ts';
import { seriesColor } from '../monitors/chart.ts';
import { usePalette } from '../shell/preferences.ts';

const PARTS = ['pressure', 'friction', 'base'] as const;

/** The drag that a wind tunnel would measure, its band, and a bar of its parts. */
export function TotalDragCard({ drag, setup }: { drag: TotalDrag; setup: Setup }) {
  const palette = usePalette();
  const { value, band, format } = describeBand(drag);
  return (
    <div
      className="total-drag"
      data-help="With skin friction and measured base pressures. The true value most likely lies in the band."
    >
      <span className="muted">
        Total drag C<sub>D</sub>, on {describeBasis(setup)}, {withUnit(setup.reference.area, areaUnitOf(setup), 3)}
      </span>
      <p>
        <b>{value}</b> {band}
      </p>
      <div className="bar" aria-hidden>
        {PARTS.map((part, n) => (
          <i
            key={part}
            style={{
              flexGrow: (100 * Math.max(0, drag[part])) / Math.abs(drag.value),
              background: seriesColor(palette, n),
            }}
          />
        ))}
      </div>
      <ul>
        {PARTS.map((part, n) => (
          <li key={part}>
            <i style={{ background: seriesColor(palette, n) }} />
            {capitalised(part)} {format(drag[part])}
          </li>
        ))}
      </ul>
      {!drag.isUnsuited && <span className="muted">{drag.advice}</span>}
    </div>
  );
}
