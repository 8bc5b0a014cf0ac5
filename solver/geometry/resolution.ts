import { widened } from '../base/boxes.ts';
import { dot, radians, scaled, type Vec3 } from '../base/vector.ts';
import { counted, type Finding, sampleOf } from './finding.ts';
import type { Lattice } from './lattice/lattice.ts';
import { Ruler } from './lattice/ruler.ts';
import { Scene } from './lattice/scene.ts';
import { enclosedVolume, type Station, scannedVolume, stationsOf } from './lattice/stations.ts';
import type { Model, ModelBody } from './model.ts';
import { bodiesNear } from './surface.ts';

export interface Resolution {
  findings: Finding[];
  /** Of the bodies themselves, within the domain; per metre of span in 2D. */
  surfaceVolume: number;
  /** Of the sides that face the gas. */
  surfaceArea: number;
}

const PARALLEL = Math.cos(radians(8));
/** In cells. Sound grew between parallel walls 12 cells apart, at the default Courant number. */
const RINGING_WIDTH = 16;
/** Rays of that length are slow, and one station in this many tells a share well enough. */
const CHANNEL_STRIDE = 10;
const NOTABLE_SHARE = 0.05;

const isNearAxial = (normal: Vec3): boolean => Math.max(...normal.map(Math.abs)) > PARALLEL;

function linesChannel(scene: Scene, { point, normal }: Station): boolean {
  if (!isNearAxial(normal)) return false;
  const reach = RINGING_WIDTH * scene.ruler.extentAlong(normal);
  const [facing] = scene.hits(scene.beside(point, normal), scaled(normal, reach));
  return facing !== undefined && -dot(facing.normal, normal) > PARALLEL && facing.along * reach > scene.ruler.cell;
}

/** The stations that line a channel, if they are a notable share of a body's. */
function channelStations(scene: Scene, all: Station[]): Station[] {
  const stations = all.filter((_, index) => index % CHANNEL_STRIDE === 0);
  const walls = stations.filter((station) => linesChannel(scene, station));
  return walls.length > NOTABLE_SHARE * stations.length ? walls : [];
}

/** One for all the bodies, each of which has its stations in `lining`. */
function channelFinding(bodies: ModelBody[], lining: Station[][]): Finding[] {
  const indices = [...lining.keys()].filter((index) => lining[index].length > 0);
  if (indices.length === 0) return [];
  const [body] = indices;
  const others = indices.length > 1 ? ` and ${counted(indices.length - 1, 'other body', 'other bodies')}` : '';
  const message =
    `${bodies[body].name}${others}: the surface lines a channel under ${RINGING_WIDTH} cells wide. Sound that is ` +
    'trapped there can grow. If the flow in it oscillates, refine the grid, or set scheme.mergeBelow to 0.75.';
  const walls = lining.flat();
  return [{ kind: 'channel', body, count: walls.length, message, points: sampleOf(walls).map(({ point }) => point) }];
}

/**
 * What a lattice is too coarse for, and the volume and area that its cut cells should come near. It samples the bodies'
 * own surfaces, so its cost does not grow with the grid.
 */
export function resolutionOf({ bodies }: Model, lattice: Lattice): Resolution {
  const scene = new Scene(bodies, new Ruler(lattice));
  const radiusWeightAt = (y: number): number => (lattice.axisymmetric ? 2 * Math.PI * y : 1);
  const reach = 2 * RINGING_WIDTH * Math.max(...lattice.spacing.slice(0, lattice.dimension));
  const lining: Station[][] = [];
  let surfaceArea = 0;
  let isWhollyWetted = lattice.dimension === 3;
  for (const body of bodies) {
    const stations = stationsOf(scene, body);
    const near = new Scene(bodiesNear(bodies, widened(body.bounds, reach)), scene.ruler);
    const wetted = stations.filter(({ point, normal }) => near.isWetted(point, normal));
    isWhollyWetted &&= wetted.length === stations.length && !body.invert && !body.skin;
    surfaceArea += wetted.reduce((sum, { area, point }) => sum + area * radiusWeightAt(point[1]), 0);
    lining.push(channelStations(near, wetted));
  }
  const needsScan = bodies.length > 0 && !isWhollyWetted;
  const surfaceVolume = needsScan
    ? scannedVolume(scene, radiusWeightAt)
    : bodies.reduce((sum, body) => sum + enclosedVolume(body), 0);
  return { findings: channelFinding(bodies, lining), surfaceVolume, surfaceArea };
}
