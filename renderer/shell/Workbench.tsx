import { Box, ChartLine, Grid3x3, Play, Spline, Wind } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { Group, Panel, type PanelSize, Separator } from 'react-resizable-panels';
import { useCautions } from '../case/cautions.ts';
import { useProblems } from '../case/problems.ts';
import { ComparedViewport } from '../compare/ComparedViewport.tsx';
import { Note } from '../controls/layout.tsx';
import { FlowPanel } from '../flow/FlowPanel.tsx';
import { GeometryPanel } from '../geometry/GeometryPanel.tsx';
import { MeshPanel } from '../mesh/MeshPanel.tsx';
import { Monitors } from '../monitors/Monitors.tsx';
import { ResultsPanel } from '../results/ResultsPanel.tsx';
import { useShownRun } from '../run/answers.ts';
import { RunControls } from '../run/RunControls.tsx';
import { RunPanel } from '../run/RunPanel.tsx';
import { SweepPanel } from '../series/SweepPanel.tsx';
import { SweepPlots } from '../series/SweepPlots.tsx';
import { useSeriesOf } from '../series/store.ts';
import { STAGES, type Stage, setView, showsFlow, stageOfKey, useView } from '../viewer/store.ts';
import { TimeBar } from '../viewer/TimeBar.tsx';
import { Viewport } from '../viewer/Viewport.tsx';
import { usePreferences } from './preferences.ts';

const PANELS = {
  Geometry: { Icon: Box, Content: GeometryPanel, help: 'The bodies, their units and their placement.' },
  Flow: { Icon: Wind, Content: FlowPanel, help: 'The stream, shock or blast that meets them.' },
  Mesh: { Icon: Grid3x3, Content: MeshPanel, help: 'The domain, its boundaries and the resolution.' },
  Run: { Icon: Play, Content: RunPanel, help: 'When to stop, what to record, and the loads.' },
  Results: { Icon: ChartLine, Content: ResultsPanel, help: 'What the viewport shows, and exports.' },
  Sweep: { Icon: Spline, Content: SweepPanel, help: 'The coefficients over a range of Mach numbers and angles.' },
};

function SidePanel() {
  const stage = useView((view) => view.stage);
  const problems = useProblems();
  const cautions = useCautions();
  const { Content } = PANELS[stage];
  return (
    <Tabs.Root className="side-panel" value={stage} onValueChange={(next) => setView({ stage: next as Stage })}>
      <Tabs.List className="stages" aria-label="Stages">
        {STAGES.map((name) => {
          const { Icon, help } = PANELS[name];
          const isAtFault = problems.some(({ key }) => stageOfKey(key) === name);
          return (
            <Tabs.Trigger
              key={name}
              value={name}
              data-help={help}
              data-at-fault={isAtFault}
              data-warned={cautions.some((caution) => caution.stage === name && !caution.isNote)}
            >
              <Icon />
              {name}
            </Tabs.Trigger>
          );
        })}
      </Tabs.List>
      <Tabs.Content key={stage} value={stage} className="panel" tabIndex={-1}>
        <div className="cautions stack">
          {cautions.map(
            ({ message, isNote, remedies, ...caution }) =>
              caution.stage === stage && (
                <Note key={message} tone={isNote ? 'info' : 'warning'} remedies={remedies}>
                  {message}
                </Note>
              ),
          )}
        </div>
        <Content />
      </Tabs.Content>
      <RunControls />
    </Tabs.Root>
  );
}

/** The sizes that the user drags the splitters to are remembered between launches. */
const remember = (size: 'panelWidth' | 'monitorHeight') => ({
  defaultSize: usePreferences.getState()[size],
  groupResizeBehavior: 'preserve-pixel-size' as const,
  onResize: ({ inPixels }: PanelSize) => void usePreferences.setState({ [size]: Math.round(inPixels) }),
});

export function Workbench() {
  const run = useShownRun();
  const stage = useView((view) => view.stage);
  const sweep = useSeriesOf('sweep');
  const showsSweep = stage === 'Sweep' && sweep;
  const monitored = showsFlow(stage) && !showsSweep && run;
  return (
    <main className="workbench">
      <Group>
        <Panel id="side" minSize={330} maxSize={560} {...remember('panelWidth')}>
          <SidePanel />
        </Panel>
        <Separator className="splitter" aria-label="Width of the side panel" />
        <Panel id="stage">
          <Group orientation="vertical">
            <Panel id="views" className="stage" minSize={200}>
              <div className="viewports">
                <Viewport />
                <ComparedViewport />
              </div>
              {monitored && <TimeBar />}
            </Panel>
            {(showsSweep || monitored) && (
              <>
                <Separator className="splitter" aria-label="Height of the plots" />
                <Panel id="plots" minSize={110} maxSize={420} {...remember('monitorHeight')}>
                  {showsSweep ? <SweepPlots series={showsSweep} /> : monitored && <Monitors run={monitored} />}
                </Panel>
              </>
            )}
          </Group>
        </Panel>
      </Group>
    </main>
  );
}
