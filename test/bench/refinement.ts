import { begin, finish, wallOf } from '../support/simulate.ts';
import { example } from '../validation/examples.ts';
import { print } from './report.ts';

const BASE_CELLS = [250, 165];
const LEVELS = 3;

function timed(cells, levels, skipUndisturbed) {
  const started = performance.now();
  const source = example('wedge', { domain: { cells }, refinement: { levels }, scheme: { skipUndisturbed } });
  const { simulation, summary } = finish(begin(source));
  const seconds = (performance.now() - started) / 1000;
  const wall = wallOf(simulation).sort((a, b) => a.at[0] - b.at[0]);
  return { seconds, wall, rate: summary.cellUpdates / seconds };
}

/** The Mach 1.7 shock on a wedge, refined, against a uniform grid of its finest cells. One thread, meshing included. */
export function benchRefinement() {
  const cells = BASE_CELLS.map((count) => count << LEVELS);
  for (const isSkipping of [false, true]) {
    console.log(
      isSkipping ? '  Skipping undisturbed gas, which spares the uniform grid more:' : '  Sweeping every cell:',
    );
    const refined = timed(BASE_CELLS, LEVELS, isSkipping);
    const uniform = timed(cells, 0, isSkipping);

    const overWall = (value) => uniform.wall.reduce((sum, piece, n) => sum + piece.area * value(piece, n), 0);
    const difference = overWall(({ pressure }, n) => Math.abs(refined.wall[n].pressure - pressure));
    const percent = (100 * difference) / overWall(({ pressure }) => pressure);
    const sooner = uniform.seconds / refined.seconds;
    const rateShare = (100 * refined.rate) / uniform.rate;
    print(
      `Seconds, uniform ${cells.join(' × ')} and refined`,
      `${uniform.seconds.toFixed(0)}, ${refined.seconds.toFixed(1)}`,
    );
    print('Times sooner', sooner.toFixed(1), '5', sooner >= 5);
    print('Wall pressure against uniform, % in L1', percent.toFixed(3), '1', percent <= 1);
    print('Updates a second, % of uniform', rateShare.toFixed(0), '60', rateShare >= 60);
  }
}
