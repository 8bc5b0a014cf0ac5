import { type KeyboardEvent, type PointerEvent, useRef } from 'react';
import type { Vec3 } from '../../solver/base/vector.ts';
import { beginGesture, endGesture } from '../case/store.ts';
import { type Pixel, pixelOf, shiftOnScreen, useCamera } from './camera.ts';

interface Props {
  label: string;
  help: string;
  at: Vec3;
  /** The unit vector that it slides along. */
  direction: Vec3;
  /** Its place along `direction`, in metres. */
  value: number;
  selected?: boolean;
  onMove(value: number): void;
  onSelect?(): void;
}

const KEY_PIXELS: Record<string, number> = { ArrowRight: 10, ArrowUp: 10, ArrowLeft: -10, ArrowDown: -10 };
/** A direction that shows less of its length than this points at the eye, where dragging would be wild. */
const LEAST_FORESHORTENING = 0.15;
const EDGE_PIXELS = 12;

/** A knob in the viewport that slides along one direction, by pointer or by arrow keys. */
export function Handle({ label, help, at, direction, value, selected, onMove, onSelect }: Props) {
  const camera = useCamera();
  const grabbed = useRef<{ pixel: Pixel; value: number }>(undefined);
  // One that is out of view waits at the edge, where it can still be dragged.
  const [left, top] = pixelOf(camera, at).map((pixel, n) =>
    Math.max(EDGE_PIXELS, Math.min(camera.size[n] - EDGE_PIXELS, pixel)),
  );
  const [alongX, alongY] = shiftOnScreen(camera, direction);
  if (Math.hypot(alongX, alongY) * camera.metresPerPixel < LEAST_FORESHORTENING) return null;

  // No finer than a pixel, so that a dragged value reads as a round number.
  const decimals = Math.max(0, -Math.floor(Math.log10(camera.metresPerPixel)));
  const moveTo = (place: number): void => onMove(Number(place.toFixed(decimals)));

  function grab(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    grabbed.current = { pixel: [event.clientX, event.clientY], value };
    beginGesture();
  }

  function drag({ clientX, clientY }: PointerEvent): void {
    if (!grabbed.current) return;
    const [x, y] = [clientX - grabbed.current.pixel[0], clientY - grabbed.current.pixel[1]];
    moveTo(grabbed.current.value + (x * alongX + y * alongY) / (alongX ** 2 + alongY ** 2));
  }

  function nudge({ key }: KeyboardEvent): void {
    if (key in KEY_PIXELS) moveTo(value + KEY_PIXELS[key] * camera.metresPerPixel);
  }

  return (
    <div
      className="handle"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuenow={value}
      title={label}
      data-help={help}
      data-selected={selected}
      style={{ left, top, rotate: `${Math.atan2(alongY, alongX)}rad` }}
      onFocus={onSelect}
      onPointerDown={grab}
      onPointerMove={drag}
      onLostPointerCapture={() => {
        grabbed.current = undefined;
        endGesture();
      }}
      onKeyDown={nudge}
    >
      <svg viewBox="-8 -8 16 16" aria-hidden="true">
        <path d="M-2.5-3-5.5 0l3 3M2.5-3l3 3-3 3" />
      </svg>
    </div>
  );
}
