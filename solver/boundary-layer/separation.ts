import { holds } from '../base/boxes.ts';
import { dot, norm, radians } from '../base/vector.ts';
import type { Panel, WallFlow } from './panel.ts';

/** Of the stream's speed and of its dynamic pressure. Gas that has less of both is in a wake. */
const DEAD_AIR = { speed: 0.3, totalPressure: 0.2 };

/** Such as the gas in a nozzle or a hollow base, whose wall may face any way. */
function isInDeadAir({ gas }: Panel, { ambient }: WallFlow): boolean {
  const dynamicPressure = 0.5 * ambient.density * dot(ambient.velocity, ambient.velocity);
  const total = gas.pressure + 0.5 * gas.density * dot(gas.velocity, gas.velocity);
  return (
    norm(gas.velocity) < DEAD_AIR.speed * norm(ambient.velocity) &&
    total - ambient.pressure < DEAD_AIR.totalPressure * dynamicPressure
  );
}

/** The faces that turn away from the stream too steeply for a layer to follow, and the dead air that joins them. */
export function separatedPanels(flow: WallFlow, neighbours: number[][]): boolean[] {
  const { panels, stream, dimension, options } = flow;
  const { angle, include = [], exclude = [] } = options.base;
  const isIn = (boxes: typeof include, { at }: Panel): boolean => boxes.some((box) => holds(box, at, dimension));
  const isSeparated = panels.map(
    (panel) => dot(panel.normal, stream) > Math.sin(radians(angle)) || isIn(include, panel),
  );
  const pending = [...panels.keys()].filter((n) => isSeparated[n]);
  for (let n = pending.pop(); n !== undefined; n = pending.pop()) {
    for (const next of neighbours[n]) {
      if (isSeparated[next] || !isInDeadAir(panels[next], flow)) continue;
      isSeparated[next] = true;
      pending.push(next);
    }
  }
  return isSeparated.map((value, n) => value && !isIn(exclude, panels[n]));
}

/** The separated panels, in connected groups. */
export function regionsOf(isSeparated: boolean[], neighbours: number[][]): number[][] {
  const isTaken = isSeparated.map((value) => !value);
  return [...isSeparated.keys()].flatMap((start) => {
    if (isTaken[start]) return [];
    const region = [start];
    isTaken[start] = true;
    for (const n of region) {
      for (const next of neighbours[n].filter((each) => !isTaken[each])) {
        isTaken[next] = true;
        region.push(next);
      }
    }
    return [region];
  });
}
