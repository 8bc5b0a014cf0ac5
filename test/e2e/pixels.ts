import type { PNG } from 'pngjs';

function shareOfPixels({ data }: PNG, holds: (first: number) => boolean): number {
  let count = 0;
  for (let first = 0; first < data.length; first += 4) if (holds(first)) count++;
  return count / (data.length / 4);
}

export const shareChanged = (before: PNG, after: PNG): number =>
  shareOfPixels(before, (first) =>
    [0, 1, 2].some((band) => Math.abs(before.data[first + band] - after.data[first + band]) > 12),
  );

/** Pixels that are not a grey: those of a colour map. */
export const shareColored = (image: PNG): number =>
  shareOfPixels(image, (first) => {
    const bands = [...image.data.subarray(first, first + 3)];
    return Math.max(...bands) - Math.min(...bands) > 50;
  });

export const shareNear = (image: PNG, color: number[]): number =>
  shareOfPixels(image, (first) => color.every((value, band) => Math.abs(image.data[first + band] - value) <= 6));
