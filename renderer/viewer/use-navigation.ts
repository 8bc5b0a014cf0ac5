import { type HTMLAttributes, type MouseEvent, useRef } from 'react';
import { orbit, type Pixel, pan, useCamera, zoom } from './camera.ts';

const CLICK_SLACK_PIXELS = 4;
const KEY_PIXELS = 24;
const KEY_ZOOM = 1.2;
const ARROWS: Record<string, Pixel> = {
  ArrowLeft: [-KEY_PIXELS, 0],
  ArrowRight: [KEY_PIXELS, 0],
  ArrowUp: [0, -KEY_PIXELS],
  ArrowDown: [0, KEY_PIXELS],
};

function pixelUnder({ clientX, clientY, currentTarget }: MouseEvent): Pixel {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** Handlers that turn, move and zoom the camera. A flat view is never turned. */
export function useNavigation(isFlat: boolean, onPick: (pixel: Pixel) => void): HTMLAttributes<HTMLElement> {
  const drag = useRef<{ last: Pixel; travel: number }>(undefined);
  return {
    onPointerDown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      drag.current = { last: pixelUnder(event), travel: 0 };
    },
    onPointerMove(event) {
      if (!drag.current) return;
      const { last, travel } = drag.current;
      const pixel = pixelUnder(event);
      const shift: Pixel = [pixel[0] - last[0], pixel[1] - last[1]];
      drag.current = { last: pixel, travel: travel + Math.hypot(...shift) };
      (isFlat || event.shiftKey || event.buttons !== 1 ? pan : orbit)(shift);
    },
    onPointerUp(event) {
      if (event.button === 0 && drag.current && drag.current.travel < CLICK_SLACK_PIXELS) onPick(pixelUnder(event));
    },
    onLostPointerCapture() {
      drag.current = undefined;
    },
    onWheel: (event) => zoom(Math.exp(-event.deltaY / 600), pixelUnder(event)),
    onContextMenu: (event) => event.preventDefault(),
    onKeyDown({ key, shiftKey, ctrlKey, metaKey }) {
      if (ctrlKey || metaKey) return;
      const [width, height] = useCamera.getState().size;
      if (key in ARROWS) (isFlat || shiftKey ? pan : orbit)(ARROWS[key]);
      if (key === '+' || key === '=') zoom(KEY_ZOOM);
      if (key === '-') zoom(1 / KEY_ZOOM);
      if (key === 'Enter') onPick([width / 2, height / 2]);
    },
  };
}
