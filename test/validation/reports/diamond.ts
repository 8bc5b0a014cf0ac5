import { diamondCase, exactDiamond } from '../cases/sharp-bodies.ts';
import { digits, reported, within } from '../figures.ts';
import { spaced } from '../measures/statistics.ts';
import { chart, reference } from '../plots/chart.ts';

const polar = (points, key, title) =>
  chart({
    title,
    series: [
      { label: 'Kerf', points: points.map((point) => [point.alpha, point[key]]), style: 'rings' },
      reference(
        'shock-expansion theory',
        spaced(0, 10, 21).map((alpha) => [alpha, exactDiamond(alpha)[key]]),
      ),
    ],
    x: { label: 'Angle of attack (°)' },
    y: { label: title },
  });

export const diamond = {
  name: 'diamond',
  title: 'Diamond aerofoil at Mach 2',
  request: { kind: 'sweep', ranges: { alpha: '0:10:2' } },
  sources: ({ full }) => ({ sweep: diamondCase(full ? 256 : 96) }),
  report({ sweep: { points } }) {
    const [level, ...lifting] = points;
    const steepest = lifting.at(-1);
    const { drag, pitchingMoment, normal } = exactDiamond(steepest.alpha);
    return {
      figures: [
        within('Drag coefficient at 0°', level.drag, exactDiamond(0).drag, 0.015),
        within('Drag coefficient at 10°', steepest.drag, drag, 0.015),
        ...lifting.map(({ alpha, lift }) =>
          within(`Lift coefficient at ${alpha}°`, lift, exactDiamond(alpha).lift, 0.02),
        ),
        reported(
          'Centre of pressure at 10° (m)',
          digits(steepest.centerOfPressure),
          digits(0.5 - pitchingMoment / normal),
        ),
      ],
      plot: [[polar(points, 'drag', 'Drag coefficient'), polar(points, 'lift', 'Lift coefficient')]],
    };
  },
};
