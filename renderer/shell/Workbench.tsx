import { Box, ChartLine, Grid3x3, Play, Spline, Wind } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useInspection } from '../case/inspection.ts';
import { ComparedViewport } from '../compare/ComparedViewport.tsx';
import { Splitter } from '../controls/Splitter.tsx';
import { FlowPanel } from '../flow/FlowPanel.tsx';
import { GeometryPanel } from '../geometry/GeometryPanel.tsx';
import { MeshPanel } from '../mesh/MeshPanel.tsx';
import { Monitors } from '../monitors/Monitors.tsx';
import { ResultsPanel } from '../results/ResultsPanel.tsx';
import { RunControls } from '../run/RunControls.tsx';
import { RunPanel } from '../run/RunPanel.tsx';
import { useRun } from '../run/store.ts';
import { SweepPanel } from '../series/SweepPanel.tsx';
import { SweepPlots } from '../series/SweepPlots.tsx';
import { useSeriesOf } from '../series/store.ts';
import { STAGES, type Stage, setView, showsFlow, stageOfKey, useView } from '../viewer/store.ts';
import { TimeBar } from '../viewer/TimeBar.tsx';
import { Viewport } from '../viewer/Viewport.tsx';
import { usePreferences } from './preferences.ts';

const PANELS = {
  Geometry: { Icon: Box, Panel: GeometryPanel, help: 'The bodies, their units and their placement.' },
  Flow: { Icon: Wind, Panel: FlowPanel, help: 'The stream, shock or blast that meets them.' },
  Mesh: { Icon: Grid3x3, Panel: MeshPanel, help: 'The domain, its boundaries and the resolution.' },
  Run: { Icon: Play, Panel: RunPanel, help: 'When to stop, what to record, and the loads.' },
  Results: { Icon: ChartLine, Panel: ResultsPanel, help: 'What the viewport shows, and exports.' },
  Sweep: { Icon: Spline, Panel: SweepPanel, help: 'The coefficients over a range of Mach numbers and angles.' },
};

function SidePanel() {
  const stage = useView((view) => view.stage);
  const width = usePreferences(({ panelWidth }) => panelWidth);
  const problems = useInspection((inspection) => inspection.problems);
  const { Panel } = PANELS[stage];
  return (
    <Tabs.Root
      className="side-panel"
      style={{ width }}
      value={stage}
      onValueChange={(next) => setView({ stage: next as Stage })}
    >
      <Tabs.List className="stages" aria-label="Stages">
        {STAGES.map((name) => {
          const { Icon, help } = PANELS[name];
          const isAtFault = problems.some(({ key }) => stageOfKey(key) === name);
          return (
            <Tabs.Trigger key={name} value={name} data-help={help} data-at-fault={isAtFault}>
              <Icon />
              {name}
            </Tabs.Trigger>
          );
        })}
      </Tabs.List>
      <Tabs.Content key={stage} value={stage} className="panel" tabIndex={-1}>
        <Panel />
      </Tabs.Content>
      <RunControls />
    </Tabs.Root>
  );
}

export function Workbench() {
  const setup = useRun(({ run }) => run?.setup);
  const hasMonitors = useView(({ stage }) => showsFlow(stage)) && setup;
  const sweep = useSeriesOf('sweep');
  const showsSweep = useView(({ stage }) => stage === 'Sweep') && sweep;
  return (
    <main className="workbench">
      <SidePanel />
      <Splitter size="panelWidth" />
      <div className="stage">
        <div className="viewports">
          <Viewport />
          <ComparedViewport />
        </div>
        {showsSweep && (
          <>
            <Splitter size="monitorHeight" />
            <SweepPlots series={showsSweep} />
          </>
        )}
        {hasMonitors && !showsSweep && (
          <>
            <TimeBar />
            <Splitter size="monitorHeight" />
            <Monitors setup={setup} />
          </>
        )}
      </div>
    </main>
  );
}
