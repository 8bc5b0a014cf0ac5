import { create } from 'zustand';
import { centerOf } from '../../solver/base/boxes.ts';
import { add, type Box, cross, dot, perAxis, radians, scaled, subtract, type Vec3 } from '../../solver/base/vector.ts';

export type Pixel = [x: number, y: number];

/** A parallel projection on a turntable round z, so lengths on screen can be compared and z stays up. */
export interface Camera {
  focus: Vec3;
  /** Degrees. At 0 and 0 the eye is at −y, with x to the right. */
  azimuth: number;
  elevation: number;
  metresPerPixel: number;
  /** Of the viewport, in CSS pixels. */
  size: Pixel;
  /** Until the user moves it. */
  isFitted: boolean;
}

export const VIEWS = {
  Oblique: { azimuth: -32, elevation: 16 },
  Side: { azimuth: 0, elevation: 0 },
  Top: { azimuth: 0, elevation: 90 },
  Front: { azimuth: -90, elevation: 0 },
};

const DEGREES_PER_PIXEL = 0.4;
const FIT_MARGIN = 1.16;

export const useCamera = create<Camera>(() => ({
  ...VIEWS.Oblique,
  focus: [0, 0, 0],
  metresPerPixel: 0.01,
  size: [800, 600],
  isFitted: false,
}));

export function basisOf({ azimuth, elevation }: Camera): { right: Vec3; up: Vec3; back: Vec3 } {
  const [turn, tilt] = [radians(azimuth), radians(elevation)];
  const right: Vec3 = [Math.cos(turn), Math.sin(turn), 0];
  const back: Vec3 = [Math.cos(tilt) * Math.sin(turn), -Math.cos(tilt) * Math.cos(turn), Math.sin(tilt)];
  return { right, up: cross(back, right), back };
}

/** How far a displacement in space moves on screen, with y downwards. */
export function shiftOnScreen(camera: Camera, displacement: Vec3): Pixel {
  const { right, up } = basisOf(camera);
  return [dot(displacement, right) / camera.metresPerPixel, -dot(displacement, up) / camera.metresPerPixel];
}

export function pixelOf(camera: Camera, point: Vec3): Pixel {
  const [x, y] = shiftOnScreen(camera, subtract(point, camera.focus));
  return [camera.size[0] / 2 + x, camera.size[1] / 2 + y];
}

/** The point under a pixel, at the depth of the focus. */
export function pointAt(camera: Camera, [x, y]: Pixel): Vec3 {
  const { right, up } = basisOf(camera);
  const across = scaled(right, (x - camera.size[0] / 2) * camera.metresPerPixel);
  const upwards = scaled(up, (camera.size[1] / 2 - y) * camera.metresPerPixel);
  return add(camera.focus, add(across, upwards));
}

export function orbit([x, y]: Pixel): void {
  useCamera.setState(({ azimuth, elevation }) => ({
    isFitted: false,
    azimuth: azimuth - x * DEGREES_PER_PIXEL,
    elevation: Math.max(-90, Math.min(90, elevation + y * DEGREES_PER_PIXEL)),
  }));
}

export function pan([x, y]: Pixel): void {
  useCamera.setState((camera) => ({
    isFitted: false,
    focus: pointAt(camera, [camera.size[0] / 2 - x, camera.size[1] / 2 - y]),
  }));
}

/** Keeps the point under `pixel` where it is. */
export function zoom(factor: number, pixel?: Pixel): void {
  useCamera.setState((camera) => {
    const anchor = pixel ? pointAt(camera, pixel) : camera.focus;
    const focus = add(anchor, scaled(subtract(camera.focus, anchor), 1 / factor));
    return { isFitted: false, focus, metresPerPixel: camera.metresPerPixel / factor };
  });
}

export function fit(box: Box): void {
  useCamera.setState((camera) => {
    const { right, up } = basisOf(camera);
    const extent = subtract(box.max, box.min);
    const spanAlong = (direction: Vec3): number =>
      dot(
        extent,
        perAxis((axis) => Math.abs(direction[axis])),
      );
    const needed = Math.max(spanAlong(right) / camera.size[0], spanAlong(up) / camera.size[1]);
    return { isFitted: true, focus: centerOf(box), metresPerPixel: FIT_MARGIN * needed || camera.metresPerPixel };
  });
}

const LONGEST_RULER_PIXELS = 90;

/** In metres: the longest of 1, 2, 5, 10… that fits. */
export function rulerOf({ metresPerPixel }: Camera): number {
  const limit = LONGEST_RULER_PIXELS * metresPerPixel;
  const decade = 10 ** Math.floor(Math.log10(limit));
  return decade * ([5, 2].find((step) => step * decade <= limit) ?? 1);
}
