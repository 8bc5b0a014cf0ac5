import { product, subtract, type Vec3 } from '../base/vector.ts';
import { foldsOf } from '../case/setup.ts';
import { counted, type Finding, sampleOf } from '../geometry/finding.ts';
import type { Resolution } from '../geometry/resolution.ts';
import type { Cell } from '../mesh/mesh.ts';
import { cellVolumeAt } from '../mesh/tree/grid.ts';
import { gatherRecords, sumCounts } from '../parallel/communicator.ts';
import type { Field } from '../stepping/field.ts';
import type { Integrator } from '../stepping/integrator.ts';
import type { MeshReport } from './report.ts';

/** Of a face. Less than this is within what a faceted surface leaves uncertain. */
const NOTABLE_GAP = 0.05;

function pocketFinding(pockets: Vec3[]): Finding[] {
  if (pockets.length === 0) return [];
  const message =
    `Filled ${counted(pockets.length, 'pocket')} of gas that the bodies seal off. ` +
    'To have gas there, set "cavities": "keep" on a body.';
  return [{ kind: 'cavity', count: pockets.length, message, points: sampleOf(pockets) }];
}

function unclosedFinding({ mesh, communicator }: Field, cells: readonly Cell[]): Finding[] {
  const unclosed = cells.filter(({ shape }) => shape.unclosedArea > NOTABLE_GAP);
  const records = unclosed.flatMap((cell) => [cell.id, ...mesh.pointIn(cell, cell.shape.centroid)]);
  const points = gatherRecords(communicator, records, 4).map(([, x, y, z]): Vec3 => [x, y, z]);
  if (points.length === 0) return [];
  const message =
    `The surface does not close ${counted(points.length, 'cut cell')}, so each was given a wall on its own face. ` +
    'That happens where a body crosses a periodic side, or where faces nearly touch.';
  return [{ kind: 'unclosed', count: points.length, message, points: sampleOf(points) }];
}

/** Collective. */
export function meshReportOf(
  field: Field,
  { hierarchy, wall }: Integrator,
  resolution: Resolution,
  warnings: string[],
): MeshReport {
  const { mesh, communicator } = field;
  const folds = foldsOf(field.setup);
  const pieces = wall.cells;
  const [cutCells, splitCells, doublyShieldedFaces, ...cellsByLevel] = sumCounts(communicator, [
    pieces.filter(({ shape }) => shape.wallArea > 0).length,
    pieces.filter(({ shape }) => shape.number === 1).length,
    wall.enclosedFaces,
    ...hierarchy.levels.map((level) => level.gasCells),
  ]);
  const [fluidVolume, wallArea] = field.sumByBlock(mesh.tree.allBlocks(), 2, (block) => {
    const gas = mesh.volumesIn(block).reduce((sum, volume) => sum + volume);
    const area = mesh.cutCellsIn(block).reduce((sum, { shape }) => sum + shape.wallArea, 0);
    return [folds * gas * cellVolumeAt(mesh.grid, block.level), folds * area];
  });
  const { surfaceVolume, surfaceArea } = resolution;
  const findings = [...resolution.findings, ...pocketFinding(mesh.pockets), ...unclosedFinding(field, pieces)];
  const { min, max } = field.setup.domain;
  const meanRadiusWeight = mesh.grid.axisymmetric ? Math.PI * max[1] : 1;
  const volume = Math.max(0, folds * product(subtract(max, min)) * meanRadiusWeight - fluidVolume);
  return {
    cells: cellsByLevel.reduce((sum, count) => sum + count),
    ...(mesh.grid.folds && { symmetry: mesh.grid.folds.map((axis) => 'xyz'[axis]) }),
    cellsByLevel,
    cutCells,
    splitCells,
    doublyShieldedFaces,
    fluidVolume,
    wallArea,
    solid: { volume, surfaceVolume, surfaceArea },
    findings,
    warnings: [...warnings, ...findings.map(({ message }) => message)],
  };
}
