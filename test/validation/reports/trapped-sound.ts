import { pulseLeftIn, randomVessel, seeded } from '../../support/sound.ts';
import { atMost } from '../figures.ts';
import { chart } from '../plots/chart.ts';

const WIDTHS = { 1: [2, 3, 6, 14, 50], 2: [2, 3, 6, 14], 3: [2, 3] };
const CROSSINGS = 1000;
/** Of the pulse. Below it, round-off decides whether it rises. */
const SILENCE = 1e-9;

export const trappedSound = {
  name: 'trapped-sound',
  title: 'Sound in closed vessels',
  sources: () => ({}),
  report() {
    const random = seeded(2);
    const runs = [1, 2, 3].map((dimension) =>
      WIDTHS[dimension].flatMap((width) =>
        [0, 1, 2, 3].map((kind) => {
          const [halfway, left] = pulseLeftIn(
            randomVessel(random, dimension, width, kind),
            dimension,
            width,
            CROSSINGS,
          );
          return { width, left, isRising: left > Math.max(halfway, SILENCE) };
        }),
      ),
    );
    const all = runs.flat();
    const series = runs.map((some, n) => ({
      label: `${n + 1}D`,
      style: 'rings',
      points: some.map(({ width, left }) => [width, left]),
    }));
    return {
      figures: [
        atMost(
          `Greatest fraction of the pulse that is left, in ${all.length} vessels`,
          Math.max(...all.map(({ left }) => left)),
          1,
        ),
        atMost(
          'Vessels in which the pulse grows in the second half of the run',
          all.filter(({ isRising }) => isRising).length,
          0,
        ),
      ],
      plot: [
        [
          chart({
            title: 'After 1,000 crossings',
            series,
            x: { label: 'Cells across', type: 'log' },
            y: { label: 'Share of the pulse', type: 'log' },
          }),
        ],
      ],
    };
  },
};
