import { useRef } from 'react';
import { usePreferences } from '../shell/preferences.ts';

/** The side panel grows to the right, and the monitors upwards. */
const SPLITS = {
  panelWidth: { label: 'Width of the side panel', min: 330, max: 560, grow: 'ArrowRight', shrink: 'ArrowLeft' },
  monitorHeight: { label: 'Height of the monitors', min: 110, max: 420, grow: 'ArrowUp', shrink: 'ArrowDown' },
};

const KEY_PIXELS = 16;

export function Splitter({ size }: { size: keyof typeof SPLITS }) {
  const { label, min, max, grow, shrink } = SPLITS[size];
  const value = usePreferences((preferences) => preferences[size]);
  const offset = useRef(0);
  const placeOf = (event: { clientX: number; clientY: number }): number =>
    size === 'panelWidth' ? event.clientX : -event.clientY;
  const resize = (next: number): void => void usePreferences.setState({ [size]: Math.max(min, Math.min(max, next)) });
  return (
    <hr
      className="splitter"
      tabIndex={0}
      aria-label={label}
      aria-orientation={size === 'panelWidth' ? 'vertical' : 'horizontal'}
      aria-valuenow={value}
      aria-valuemin={min}
      aria-valuemax={max}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        offset.current = value - placeOf(event);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) resize(offset.current + placeOf(event));
      }}
      onKeyDown={({ key }) => {
        if (key === grow) resize(value + KEY_PIXELS);
        if (key === shrink) resize(value - KEY_PIXELS);
      }}
    />
  );
}
