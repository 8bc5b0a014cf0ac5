import type { Outline, Point2 } from './outline.ts';

/**
 * A NACA four-digit section of unit chord (Abbott and von Doenhoff, section 6.4), with the last coefficient changed
 * from −0.1015 to −0.1036, which closes the trailing edge. Stations crowd towards both edges.
 */
export function nacaOutline(digits: string, stations: number): Outline {
  const camber = Number(digits[0]) / 100;
  const crest = Number(digits[1]) / 10;
  const thickness = Number(digits.slice(2)) / 100;

  const pointAt = (station: number, side: number): Point2 => {
    const x = (1 - Math.cos((Math.PI * station) / stations)) / 2;
    // By Horner's rule, since the last bit of a power differs between versions of Node.
    const half = 5 * thickness * (0.2969 * Math.sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
    const reach = x < crest ? crest : 1 - crest;
    const height = crest > 0 ? camber * (1 - ((x - crest) / reach) ** 2) : 0;
    const slope = crest > 0 ? Math.atan((2 * camber * (crest - x)) / reach ** 2) : 0;
    return [x - side * half * Math.sin(slope), height + side * half * Math.cos(slope)];
  };

  const inner = Array.from({ length: stations - 1 }, (_, index) => index + 1);
  const lower = inner.map((station) => pointAt(station, -1));
  const upper = inner.map((station) => pointAt(station, 1)).reverse();
  return [[0, 0], ...lower, [1, 0], ...upper];
}
