// Checks that VTK's own readers open the export and find the same gas in it. Needs Debian's python3-vtk9.
// Usage: node test/validation/vtk-export.ts
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exportRun } from '../../solver/results/export/export-run.ts';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { startRun } from '../../solver/service/runs/run.ts';

const READER = fileURLToPath(new URL('vtk-export.py', import.meta.url));
const TOLERANCES = { volume: 0.003, wallArea: 0.01, peakPressure: 1e-6 };

const sphere = { type: 'sphere', center: [0, 0, 0], radius: 0.6 };
const box = { type: 'box', min: [-0.25, -0.25, -0.25], max: [0.25, 0.25, 0.25] };
const grid = (cells) => ({ min: cells.map(() => -1), max: cells.map(() => 1), cells });

// In the vessel most of the gas is near a wall, so faults in the cut cells cannot hide in the total.
const CASES = {
  'sphere on two levels': { bodies: [sphere], domain: grid([20, 20, 18]), refinement: { levels: 1 } },
  'tilted box in a vessel': {
    bodies: [
      { ...sphere, invert: true },
      { ...box, rotate: [20, 30, 40] },
    ],
    domain: grid([32, 32, 32]),
  },
  'box on grid planes': { bodies: [box], domain: grid([16, 16, 16]) },
  'circle on three levels': { bodies: [sphere], domain: grid([50, 35]), refinement: { levels: 2 } },
};

async function errorsOf(keys, folder) {
  const source = { version: 1, flow: { type: 'freestream', mach: 2 }, stop: { steps: 10 }, ...keys };
  const summary = await startRun(prepareCase(source, '.'), join(folder, 'run'), { threads: 1 }).done;
  const files = exportRun(join(folder, 'run'), join(folder, 'vtk'), { lastOnly: true });
  const datasets = files.filter((path) => !path.endsWith('.pvd'));
  const python = spawnSync(process.env.PYTHON ?? '/usr/bin/python3', [READER, ...datasets], { encoding: 'utf8' });
  if (python.status !== 0 || python.stderr)
    throw new Error(`VTK could not read the export: ${python.error ?? python.stderr}`);
  const { flow, wall } = JSON.parse(python.stdout);
  return {
    volume: flow.size / summary.fluidVolume - 1,
    wallArea: wall.size / summary.wallArea - 1,
    peakPressure: flow.pressure[1] / summary.range.pressure[1] - 1,
  };
}

for (const [name, keys] of Object.entries(CASES)) {
  const folder = mkdtempSync(join(tmpdir(), 'kerf-vtk-'));
  try {
    for (const [figure, error] of Object.entries(await errorsOf(keys, folder))) {
      const passes = Math.abs(error) <= TOLERANCES[figure];
      console.log(
        `${passes ? 'pass' : 'FAIL'}  ${name}: ${figure} differs by ${error.toExponential(1)} (limit ${TOLERANCES[figure]})`,
      );
      if (!passes) process.exitCode = 1;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
