import { expect } from 'vitest';

/** Fails if any of the figures has moved from its pinned value by more than this share of it. */
export function expectPinned(figures, pinned, share = 0.03) {
  const settled = figures.map((figure, n) =>
    Math.abs(figure / pinned[n] - 1) <= share ? pinned[n] : Number(figure.toPrecision(3)),
  );
  expect(settled).toEqual(pinned);
}
