import { UNIT_AIR } from '../support/cases.ts';
import { describeSameBits, SHOCK_OVER_DISC } from '../support/same-bits.ts';

describeSameBits('a shock over a sphere on two levels', {
  bodies: [{ type: 'sphere', center: [0.5, 0.3, 0.3], radius: 0.1 }],
  domain: { min: [0, 0, 0], max: [2, 1, 1], cells: [36, 18, 18] },
  flow: { type: 'shock', mach: 3, position: 0.3, ...UNIT_AIR },
  refinement: { levels: 1 },
  stop: { steps: 40 },
});

describeSameBits('a shock over a disc in single precision', { ...SHOCK_OVER_DISC, scheme: { precision: 'single' } });
