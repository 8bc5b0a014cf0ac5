import { leakOf } from '../../support/cases.ts';
import { chokedMassFlow, nozzleCase, revolvedTwin, roundVessel } from '../cases/axisymmetric.ts';
import { EXACT, rearPressuresOf } from '../cases/supersonic-cone.ts';
import { example } from '../examples.ts';
import { atMost, within } from '../figures.ts';
import { Snapshot } from '../measures/snapshot.ts';
import { mean } from '../measures/statistics.ts';
import { fieldPanel } from '../plots/field.ts';

export const axisymmetric = {
  name: 'axisymmetric',
  title: 'Axisymmetric flow',
  sources: () => ({
    cone: revolvedTwin('supersonic-cone', { refinement: { levels: 4 } }),
    sphere: revolvedTwin('sphere'),
    'sphere-3d': example('sphere'),
    nozzle: nozzleCase(),
    vessel: roundVessel(100, 3),
  }),
  report({ cone, sphere, 'sphere-3d': solid, nozzle, vessel }) {
    const flow = new Snapshot(nozzle);
    const picture = fieldPanel({
      title: 'Mach number in the nozzle',
      valueAt: (x, y) => flow.at('mach', [x, Math.abs(y)]),
      range: [0, 2.5],
      columns: 600,
      x: { label: 'x (m)', domain: [-0.095, 0.115] },
      y: { label: 'y (m)', domain: [-0.045, 0.045] },
    });
    return {
      figures: [
        within(
          'Cone: mean wall pressure ratio on the rear half',
          mean(rearPressuresOf(new Snapshot(cone))),
          EXACT.pressure,
          0.005,
        ),
        within(
          'Sphere: drag in kN, against the 3D run',
          sphere.summary.force[0] / 1e3,
          (4 * solid.summary.force[0]) / 1e3,
          0.02,
        ),
        within(
          'Nozzle: mass flow in kg/s, against 1D theory',
          nozzle.summary.massFlow,
          chokedMassFlow(nozzle.setup),
          0.02,
        ),
        atMost('Blast in a vessel: relative change of mass or energy', leakOf(vessel.summary), 1e-12, (leak) =>
          leak.toExponential(0),
        ),
      ],
      plot: [[picture]],
    };
  },
};
