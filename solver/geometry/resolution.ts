import type { Vec3 } from '../case/vector.ts';
import { counted, type Finding, sampleOf } from './finding.ts';
import type { Scene } from './lattice/scene.ts';
import { enclosedVolume, type Station, scannedVolume, stationsOf } from './lattice/stations.ts';
import { facingWall, farSideOf, type Narrowing, OPPOSED, PARALLEL } from './lattice/thin.ts';

export interface Resolution {
  findings: Finding[];
  /** The message of each finding. */
  warnings: string[];
  /** Of the bodies themselves, within the domain; per metre of span in 2D. */
  surfaceVolume: number;
  /** Of the sides that face the gas. */
  surfaceArea: number;
}

/** A station where the solid or the gas is narrower than a cell. */
type Narrow = Station & Narrowing;

/** Every sharp edge and inside corner is narrow at its very tip. They are reported once they take this much area. */
const NOTABLE_TAPER = 0.05;

/** In cells. Sound grew between parallel walls 12 cells apart, at the default Courant number. */
const RINGING_WIDTH = 16;
/** Rays of that length are slow, and this many tell a share well enough. */
const CHANNEL_STATIONS = 400;

const narrowsAmong = (stations: Station[], measure: (station: Station) => Narrowing | undefined): Narrow[] =>
  stations.flatMap((station) => {
    const found = measure(station);
    return found ? [{ ...station, width: found.width, opposition: found.opposition }] : [];
  });

const isNearAxial = (normal: Vec3): boolean => Math.max(...normal.map(Math.abs)) > PARALLEL;

const rounded = (value: number): number => Number(value.toPrecision(2));

const shareOf = (narrows: Narrow[], stationCount: number): string =>
  `${rounded((100 * narrows.length) / stationCount)}% of its surface`;

function narrowFinding(scene: Scene, kind: 'thin' | 'gap', all: Narrow[], stationCount: number): Finding[] {
  const opposed = all.filter(({ opposition }) => opposition > OPPOSED);
  const tapersCount = opposed.length > NOTABLE_TAPER * stationCount;
  const narrows = tapersCount ? opposed : opposed.filter(({ opposition }) => opposition > PARALLEL);
  if (narrows.length === 0) return [];
  const { width, normal } = narrows.sort((a, b) => a.width - b.width)[Math.floor(narrows.length / 2)];
  const share = shareOf(narrows, stationCount);
  const finding = { kind, count: narrows.length, points: sampleOf(narrows).map(({ point }) => point) };
  const thickened =
    'Each side moves out by less than a cell, so that gas cannot cross it. ' +
    'That blunts its edges, which adds drag and can give a false lift.';
  if (width === 0 && kind === 'thin') return [{ ...finding, message: `${share} has no thickness. ${thickened}` }];
  const extraLevels = Math.max(1, Math.ceil(Math.log2(scene.ruler.extentAlong(normal) / width)));
  const size = `about ${rounded(width)} m, where a cell is ${rounded(scene.ruler.cell)} m`;
  const fault =
    kind === 'thin'
      ? `${share} is on parts thinner than a cell (${size}). ${thickened}`
      : `${share} faces a gap narrower than a cell (${size}). The grid closes it, wholly or in places.`;
  const remedy = `${counted(extraLevels, 'more level')} of refinement would resolve it.`;
  return [{ ...finding, extraLevels, message: `${fault} ${remedy}` }];
}

function channelFinding(scene: Scene, all: Station[]): Finding[] {
  const stations = all.filter((_, index) => index % Math.ceil(all.length / CHANNEL_STATIONS) === 0);
  const alongGrid = stations.filter(({ normal }) => isNearAxial(normal));
  const walls = narrowsAmong(alongGrid, (station) => facingWall(scene, station, RINGING_WIDTH)).filter(
    ({ width, opposition }) => opposition > PARALLEL && width > scene.ruler.cell,
  );
  if (walls.length <= NOTABLE_TAPER * stations.length) return [];
  const message =
    `${shareOf(walls, stations.length)} lines a channel under ${RINGING_WIDTH} cells wide. Sound that is trapped ` +
    'there can grow. If the flow in it oscillates, refine the grid, or lower scheme.cfl to 0.4.';
  return [{ kind: 'channel', count: walls.length, message, points: sampleOf(walls).map(({ point }) => point) }];
}

function pocketFinding({ ruler }: Scene, pockets: Vec3[]): Finding[] {
  if (pockets.length === 0) return [];
  const message =
    `Filled ${counted(pockets.length, 'pocket')} of gas with no way out on this grid. ` +
    'To have gas there, refine the grid, or set "cavities": "keep" on a body.';
  return [{ kind: 'cavity', count: pockets.length, message, points: sampleOf(pockets).map((at) => ruler.pointOf(at)) }];
}

/** Surveys the bodies' own surfaces, so that its cost does not grow with the grid. `radiusWeightAt` weighs by y. */
export function resolutionOf(scene: Scene, pockets: Vec3[], radiusWeightAt: (y: number) => number): Resolution {
  const findings: Finding[] = [];
  let surfaceArea = 0;
  let isWhollyWetted = scene.ruler.axes.length === 3;
  for (const [index, body] of scene.bodies.entries()) {
    const stations = stationsOf(scene, body);
    const wetted = stations.filter(({ point, normal }) => scene.isWetted(point, normal));
    isWhollyWetted &&= wetted.length === stations.length && !body.invert;
    surfaceArea += wetted.reduce((sum, { area, point }) => sum + area * radiusWeightAt(point[1]), 0);
    const thin = narrowsAmong(wetted, (station) => farSideOf(scene, station));
    const gaps = narrowsAmong(wetted, (station) => facingWall(scene, station, 1));
    const own = [
      ...narrowFinding(scene, 'thin', thin, wetted.length),
      ...narrowFinding(scene, 'gap', gaps, wetted.length),
      ...channelFinding(scene, wetted),
    ];
    findings.push(...own.map((finding) => ({ ...finding, body: index, message: `${body.name}: ${finding.message}` })));
  }
  findings.push(...pocketFinding(scene, pockets));
  const needsScan = scene.bodies.length > 0 && !isWhollyWetted;
  const surfaceVolume = needsScan
    ? scannedVolume(scene, radiusWeightAt)
    : scene.bodies.reduce((sum, body) => sum + enclosedVolume(body), 0);
  return { findings, warnings: findings.map(({ message }) => message), surfaceVolume, surfaceArea };
}
