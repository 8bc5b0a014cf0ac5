import type { Panel } from '../boundary-layer/panel.ts';
import { heatingOptionsOf } from '../case/heated-wall.ts';
import { fromLeader } from '../parallel/communicator.ts';
import { type DragParts, dragPartsOf } from '../results/drag/drag-parts.ts';
import { type TotalDrag, totalDragOf } from '../results/drag/total-drag.ts';
import { wallFlowOf } from '../results/drag/wall-flow.ts';
import { heatingOf } from '../results/heating.ts';
import { meanLoadsOf } from '../results/mean-loads.ts';
import { panelDragsOf } from '../results/panel-drags.ts';
import { loadAlongBodyOf, loadAlongSpanOf, loadedPanelsOf, partLoadsOf } from '../results/part-loads.ts';
import type { Summary } from '../results/report.ts';
import { stabilityOf } from '../results/stability.ts';
import type { Simulation } from './simulation.ts';

export function totalDragIn(simulation: Simulation, parts: DragParts, coarserDrags: number[] = []): TotalDrag {
  const { field, sample, settling } = simulation;
  const { setup } = field;
  const settledTo = (setup.stop.steady?.tolerance ?? 0) * Math.abs(sample.coefficients?.drag ?? 0);
  const swing = settling && !settling.isSettled ? meanLoadsOf(setup, settling.lastStretch()).spread.drag : settledTo;
  return totalDragOf(parts, coarserDrags, swing ?? 0, setup);
}

type WallResults = Pick<Summary, 'totalDrag' | 'heating' | 'stability' | 'parts' | 'loadAlongBody' | 'loadAlongSpan'>;

function distributionsOf({ field: { setup, mesh }, model }: Simulation, panels: Panel[], total?: TotalDrag) {
  const flow = setup.boundaryLayer && wallFlowOf(setup, setup.boundaryLayer, mesh.grid, panels);
  const loaded = loadedPanelsOf(panels, setup, flow && total && panelDragsOf(flow, total, setup));
  return {
    parts: partLoadsOf(loaded, model, setup),
    loadAlongBody: setup.windAxes && loadAlongBodyOf(loaded, setup),
    loadAlongSpan: setup.windAxes && setup.dimension === 3 ? loadAlongSpanOf(loaded, setup) : undefined,
  };
}

/** Collective. What is found from the wall of a finished flow. */
export function wallResultsOf(
  simulation: Simulation,
  coarserDrags?: number[],
  coefficients = simulation.sample.coefficients,
): WallResults {
  const { field, model } = simulation;
  const { setup, mesh } = field;
  const panels =
    setup.equations === 'euler' && setup.dimension > 1 && model.bodies.length > 0 ? simulation.panels() : [];
  if (panels.length === 0) return {};
  const dragParts = simulation.measureDrag(dragPartsOf, setup.boundaryLayer, panels);
  const totalDrag = dragParts && totalDragIn(simulation, dragParts, coarserDrags);
  const options = heatingOptionsOf(setup);
  const results = fromLeader(field.communicator, () => ({
    totalDrag,
    heating: options && heatingOf(wallFlowOf(setup, options, mesh.grid, panels), setup),
    stability: coefficients && stabilityOf(coefficients, setup, totalDrag?.value),
    ...distributionsOf(simulation, panels, totalDrag),
  }));
  return Object.fromEntries(Object.entries(results).filter(([, value]) => value));
}
