import { doubleWedgeCase, earlySnapshot, reflectedShocksOf, toGrid } from '../cases/double-wedge.ts';
import { atLeast, atMost, listOf, near, reported, twoPlaces } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { fieldPanel } from '../plots/field.ts';

/** The first reflection and its slip line are faint in the app's own schlieren. */
const CONTRAST = 12;

function schlieren(snapshot, title, xDomain, yDomain) {
  return fieldPanel({
    title: `${title} ${(1000 * snapshot.time).toFixed(1)} ms`,
    valueAt: (x, y) => snapshot.at('schlieren', toGrid(x, y)) ** CONTRAST,
    columns: 500,
    x: { label: 'x (m)', domain: xDomain },
    y: { label: 'y (m)', domain: yDomain },
  });
}

export const doubleWedge = {
  name: 'double-wedge',
  title: 'Mach 1.3 shock on a rotated double wedge',
  hasSingle: true,
  sources: ({ full }) => ({ run: doubleWedgeCase(full ? 1200 : 300) }),
  report({ run }) {
    const { summary } = run;
    const [early, late] = [earlySnapshot(run), new Snapshot(run)];
    const shocks = reflectedShocksOf(early);
    return {
      figures: [
        atLeast('Faces that the wall shields wholly from both sides', summary.doublyShieldedFaces, 1),
        atMost('Cells repaired to stay positive', summary.repairs, 0),
        atLeast(
          'Least pressure at the end, over the ambient pressure',
          summary.range.pressure[0] / run.setup.ambient.pressure,
          0.99,
        ),
        near('Triple points on the leading shock at 4 ms', shocks.length, 2, 0),
        reported(
          'Pressure ratios of their reflected shocks',
          listOf(shocks, ({ ratio }) => twoPlaces(ratio)),
        ),
      ],
      plot: [
        [
          schlieren(early, 'Schlieren at', [-1.3, 0.8], [-0.3, 1.3]),
          schlieren(early, 'Two triple points at', [-0.2, 0.64], [-0.04, 0.6]),
        ],
        [
          schlieren(late, 'Schlieren at', [-0.95, 1.46], [-0.3, 1.53]),
          schlieren(late, 'After they have met, at', [0.2, 1.5], [0.4, 1.39]),
        ],
      ],
    };
  },
};
